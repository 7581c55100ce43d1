"""The structural model: nodes, elements and rigid floors, and their condensation.

``frames`` turns a building into a ``mesh`` of ``elements``. ``assembly`` splits the mesh into
parts, ``part`` condenses each onto its floors and hinges, and ``links`` onto the dampers.
"""
