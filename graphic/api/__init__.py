"""The board and the kit as a lecturer's own script meets them."""
