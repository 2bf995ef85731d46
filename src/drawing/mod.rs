//! Graph layout, DOT and SVG.
