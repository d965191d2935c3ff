/**
 * Corrections of the bundled TLC. Each is a static method with a {@link
 * dev.unfork.models.internal.corrections.Patch} that says where TLC is to call it.
 */
package dev.unfork.models.internal.corrections;
