/** The agreement's messages and rules. Not public API. */
package dev.unfork.impl.agreement.internal;
