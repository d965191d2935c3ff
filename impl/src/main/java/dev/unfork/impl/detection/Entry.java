package dev.unfork.impl.detection;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import io.vavr.collection.List;

/**
 * One numbered step of a replica's history: the paper's m||α||u.
 *
 * @param previous the digest of its entry before, or for number 1 of nothing
 * @param inputs all that its machine was given since then
 * @param sources the entries whose outputs are, in this order, the messages among those inputs
 * @param outputs all that its machine sent in return
 * @param <M> the machine's messages
 */
public record Entry<M>(
    PartyId signer,
    int number,
    Digest previous,
    List<Input<M>> inputs,
    List<Digest> sources,
    List<M> outputs,
    Signature signature) {}
