/** Checks that all which a correct party sends rests on what the parties really said. */
package dev.unfork.properties.internal.engine.audit;
