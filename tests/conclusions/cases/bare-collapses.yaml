building:
  name: SAC LA9
  p_delta: true
  damping:
    kind: rayleigh
    ratio: 2 %
    modes: [1, 3]
  storeys:
  - {height: 18 ft, weight: 1113 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1090 kip}
  - {height: 13 ft, weight: 1180 kip}
  frames:
  - name: NS
    kind: moment
    bays: [30 ft, 30 ft, 30 ft, 30 ft, 30 ft]
    elastic_modulus: 29000 ksi
    yield_stress: 50 ksi
    hardening: 3 %
    columns:
    - - W14X500
      - W14X500
      - W14X500
      - W14X500
      - W14X500
      - {area: 147 in^2, inertia: 2880 in^4, plastic_modulus: 522 in^3}
    - - W14X455
      - W14X455
      - W14X455
      - W14X455
      - W14X455
      - {area: 134 in^2, inertia: 2560 in^4, plastic_modulus: 468 in^3}
    - - W14X455
      - W14X455
      - W14X455
      - W14X455
      - W14X455
      - {area: 134 in^2, inertia: 2560 in^4, plastic_modulus: 468 in^3}
    - - W14X370
      - W14X370
      - W14X370
      - W14X370
      - W14X370
      - {area: 109 in^2, inertia: 1990 in^4, plastic_modulus: 370 in^3}
    - - W14X370
      - W14X370
      - W14X370
      - W14X370
      - W14X370
      - {area: 109 in^2, inertia: 1990 in^4, plastic_modulus: 370 in^3}
    - - W14X283
      - W14X283
      - W14X283
      - W14X283
      - W14X283
      - {area: 83.3 in^2, inertia: 1440 in^4, plastic_modulus: 274 in^3}
    - - W14X283
      - W14X283
      - W14X283
      - W14X283
      - W14X283
      - {area: 83.3 in^2, inertia: 1440 in^4, plastic_modulus: 274 in^3}
    - - W14X257
      - W14X257
      - W14X257
      - W14X257
      - W14X257
      - {area: 75.6 in^2, inertia: 1290 in^4, plastic_modulus: 246 in^3}
    - - W14X257
      - W14X257
      - W14X257
      - W14X257
      - W14X257
      - {area: 75.6 in^2, inertia: 1290 in^4, plastic_modulus: 246 in^3}
    beams: [W36X160, W36X160, W36X135, W36X135, W36X135, W36X135, W30X99, W27X84, W24X68]
hazard: {kind: asce7, sds: 2.1 g, sd1: 1.125 g, tl: 8 s}
dampers:
- {storey: 1, angle_deg: 50.2, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 2, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 3, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 4, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 5, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 6, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 7, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 8, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
- {storey: 9, angle_deg: 40.9, count: 4, exponent: 0.4, coefficient: 140 kip (s/in)^0.4, stiffness: 2000 kip/in}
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
  scaling: range
limits: {drift_ratio: 3 %}
engine: native
