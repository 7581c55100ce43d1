building:
  name: 3S-90
  storeys:
  - {height: 4.42, weight: 2900 kN}
  - {height: 4.304, weight: 2900 kN}
  - {height: 4.304, weight: 1567 kN}
  frames:
  - name: A
    kind: moment
    bays: [8.23, 8.23, 8.23]
    elastic_modulus: 210 GPa
    yield_stress: 390 MPa
    columns: W14x145
    beams: [W21x44, W18x40, W14x26]
hazard: {kind: ec8, ag: 0.3 g, ground: C, spectrum_type: 1}
design:
  layout:
  - {bay: 2}
  target: {added_damping: 0.2}
  exponent: 0.3
motions:
  records:
  - {file: suite/NIS090.AT2}
  - {file: suite/RSN1158_KOCAELI_DZC180.AT2}
  - {file: suite/RSN1158_KOCAELI_DZC270.AT2}
  - {file: suite/RSN125_FRIULI.A_A-TMZ000.AT2}
  - {file: suite/RSN125_FRIULI.A_A-TMZ270.AT2}
  - {file: suite/RSN181_IMPVALL.H_H-E06140.AT2}
  - {file: suite/RSN181_IMPVALL.H_H-E06230.AT2}
  - {file: suite/RSN753_LOMAP_CLS000.AT2}
  - {file: suite/RSN753_LOMAP_CLS090.AT2}
  - {file: suite/Rinaldi228.AT2}
  - {file: suite/Rinaldi318.AT2}
  scaling: {method: range, lift: false}
limits: {drift_ratio: 0.01}
engine: native
bare: false
