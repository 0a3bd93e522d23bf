(* A path with k vertices in B covers at most 2k isolated vertices of G - B, unless it is a 1-path. *)
From Tripath Require Import Counting.

Lemma isolated_neighbour G B u v :
  adjacent G u v -> Nat.b2n (isolated G B u) <= among B v.
Proof.
  unfold isolated, among. intros edge.
  destruct (negb _); [|simpl; lia]. destruct (forallb _ _) eqn:E; [|simpl; lia].
  rewrite forallb_forall in E.
  destruct edge as [H%E|H%E]; rewrite Nat.eqb_refl in H; apply andb_prop in H as [H1 H2].
  all: simpl in *; now rewrite ?H1, ?H2.
Qed.

Lemma barrier G B P : is_partition G P -> barrier_bound G B <= count 1 P.
Proof.
  intros HP. unfold barrier_bound. pose proof (total_among_le B _ (seq_NoDup (order G) 0)).
  enough (length (filter (isolated G B) (seq 0 (order G)))
          <= 2 * total (among B) (seq 0 (order G)) + count 1 P) by lia.
  rewrite length_filter, count_total, <- !(total_by_paths HP), <- total_mul, <- total_add.
  apply total_le. intros p edges%(path_of HP).
  pose proof (isolated_neighbour G B) as N.
  destruct p as [|u [|w [|v []]]]; try easy; cbn -[isolated among].
  - destruct (isolated G B u); simpl; lia.
  - pose proof (N u w edges). pose proof (N w u (adjacent_sym _ _ _ edges)). lia.
  - destruct edges as [uw wv]. pose proof (N u w uw). pose proof (N v w (adjacent_sym _ _ _ wv)).
    pose proof (N w v wv). lia.
Qed.

Lemma barrier_fewest G B Q : count 1 Q = barrier_bound G B -> fewest_1_paths G Q.
Proof. intros E P HP. rewrite E. now apply barrier. Qed.
