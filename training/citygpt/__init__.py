"""CityGPT: from real maps to the ONNX files that lay out Sprawl's blocks."""
