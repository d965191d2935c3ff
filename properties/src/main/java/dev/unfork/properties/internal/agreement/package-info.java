/** The adversary of the validated agreement. */
package dev.unfork.properties.internal.agreement;
