"""Building-GAN: multi-storey massing from a program graph."""
