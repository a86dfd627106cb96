// The trainer's inner loops, in AssemblyScript. Most take one slice of the network (see layout.ts) through
// a whole group of samples, so that the slice stays in the processor's first cache. Arguments are byte
// addresses, and a row of a slice is four vectors of float32. A "slope" is a derivative of the loss.
export { accumulate, scatter } from "./kernel/accumulators.as";
export { backwardDense, backwardDenseTail, forwardDense, forwardDenseTail } from "./kernel/dense.as";
export { backwardLinear, backwardLinearTail, forwardLinear, forwardLinearTail } from "./kernel/linear.as";
export { adamW, addRows } from "./kernel/optimiser.as";
export { backwardPatterns, forwardPatterns } from "./kernel/patterns.as";
