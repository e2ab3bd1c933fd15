"""Derivations: read off the graph of causes, then written as a tree, Graphviz, JSON or SVG."""
