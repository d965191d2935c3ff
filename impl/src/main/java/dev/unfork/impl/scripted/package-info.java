/** An inner protocol that decides nothing itself, for conformance tests and fast search. */
package dev.unfork.impl.scripted;
