/** The reference as a program under attack. */
package dev.unfork.properties.internal.engine.reference;
