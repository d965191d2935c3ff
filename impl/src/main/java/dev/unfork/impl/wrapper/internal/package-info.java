/** Algorithm 1. Start at {@code WrapperProcess}. No part of the API. */
package dev.unfork.impl.wrapper.internal;
