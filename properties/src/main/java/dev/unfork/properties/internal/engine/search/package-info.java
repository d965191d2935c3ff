/** Random search for violations, and shrinking what it finds. */
package dev.unfork.properties.internal.engine.search;
