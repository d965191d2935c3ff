/** Dolev and Strong, "Authenticated Algorithms for Byzantine Agreement". */
package dev.unfork.impl.dolevstrong;
