------------------------------ MODULE MCForest ------------------------------
(* Every history up to a length, with acknowledgments at any moment. And the variants. *)
EXTENDS Forest, Coverage

CONSTANT MostCommands

Bounded == Init /\ [][\E c \in Clients : (Len(history) < MostCommands /\ Commit(c)) \/ Acknowledge(c)]_vars

WithoutLast == <<history, roots, chains, records, told>>

Covered ==
    /\ Fired(last'.action)
    /\ Reached("chain extended by its client", last'.action = "Acknowledge" /\ (\E c \in Clients : Certificates(c) # records[c])')

-----------------------------------------------------------------------------
NoPrefix(isLeaf) == <<>>
WithoutClient(command) == <<command[1]>> \o SubSeq(command, 3, Len(command))
OneChain == 1
AllChains == 100
=============================================================================
