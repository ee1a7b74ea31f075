"""A cam by the equations of its laws and the differential geometry of its pitch curve."""
