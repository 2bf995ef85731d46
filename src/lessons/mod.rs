//! The paper's algorithms as sequences of explained steps, with no drawing.
