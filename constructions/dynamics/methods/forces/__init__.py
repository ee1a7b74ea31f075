"""Forces in a linkage, by free bodies and by Zhukovsky's lever."""
