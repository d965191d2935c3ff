/** What every protocol that runs inside another has in common. */
package dev.unfork.impl.inner;
