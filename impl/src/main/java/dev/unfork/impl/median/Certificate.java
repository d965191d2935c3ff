package dev.unfork.impl.median;

import dev.unfork.impl.core.Digest;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A claim that a command is committed.
 *
 * @param position from 0; a client does not know that of its last command
 * @param siblings the hash chain, from the leaf upwards
 */
public record Certificate(Command command, Option<Long> position, List<Digest> siblings) {}
