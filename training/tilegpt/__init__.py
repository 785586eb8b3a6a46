"""TileGPT: from designs made by MAP-Elites to ONNX."""
