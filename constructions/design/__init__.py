"""Design by construction: quick-return mechanisms, crank-rockers and Hooke's joint."""
