----------------------------- MODULE MCRetrieval ----------------------------
EXTENDS Retrieval, Coverage

UpToForty == 1..40

WithoutLast == <<length, first, missing, fetched, batch, rounds>>

Covered == Fired(last'.action)

SameBatch(size) == size
=============================================================================
