/** Asynchronous multivalued validated Byzantine agreement. */
package dev.unfork.impl.agreement;
