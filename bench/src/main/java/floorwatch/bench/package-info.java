/** Benchmarks. Each states its workload, and prints what it saw. */
@NullMarked
package floorwatch.bench;

import org.jspecify.annotations.NullMarked;
