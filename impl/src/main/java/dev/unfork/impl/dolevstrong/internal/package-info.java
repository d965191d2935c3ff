/** The broadcast's state and rules. Not part of the API. */
package dev.unfork.impl.dolevstrong.internal;
