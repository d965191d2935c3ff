/** Proofs of inductive invariants: a fragment of TLA+ is translated to SMT-LIB, and Z3 decides. */
package dev.unfork.models.internal.proof;
