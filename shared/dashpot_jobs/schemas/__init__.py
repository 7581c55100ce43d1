"""Request schemas: JSON in, frozen model values out.

A schema checks types and converts units. Limits belong to the model, whose InputError the schema
reports at the field that the user wrote.
"""
