/** What is signed and how votes count, for Algorithms 1 and 2 alike. */
package dev.unfork.impl.wrapper.internal.voting;
