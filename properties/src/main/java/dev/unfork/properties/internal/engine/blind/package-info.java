/**
 * The blind adversary. It knows no protocol and no message: it cuts, holds, doubles and crashes,
 * and alters what it overhears.
 */
package dev.unfork.properties.internal.engine.blind;
