//! Drawings that several screens share: the network and the trade-off chart.
