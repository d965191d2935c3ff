/** One signature interface with two schemes: ideal and Ed25519. */
package dev.unfork.impl.crypto;
