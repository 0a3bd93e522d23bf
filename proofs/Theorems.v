(* The theorems of Statement.v. Each ratio adds a bound on the 2-paths of Q to the count of vertices. *)
From Tripath Require Import Barrier Decide Tails.

Ltac listed := apply known_spec; reflexivity.

Theorem three_halves_proof : three_halves_theorem.
Proof. intros G Q R HQ HR fewest _. by_counting HQ HR fewest. Qed.

Theorem thirteen_ninths_proof : thirteen_ninths_theorem.
Proof.
  intros G Q R HQ HR fewest stuck.
  assert (3 * count 2 Q <= 4 * length R) by (apply (paired_bound HQ HR), stuck; listed).
  by_counting HQ HR fewest.
Qed.

Theorem four_thirds_proof : four_thirds_theorem.
Proof.
  intros G Q R HQ HR fewest stuck.
  assert (used : incl seven_lines (flat_map snd four_thirds))
    by (repeat apply incl_cons; [listed .. | apply incl_nil_l]).
  pose proof (two_paths_bound HQ HR fewest (fun line H => stuck line (used line H))).
  by_counting HQ HR fewest.
Qed.

Theorem barrier_proof : barrier_theorem.
Proof. exact barrier. Qed.

Theorem certificate_proof : certificate_theorem.
Proof. intros G Q R B HQ HR ?%barrier_fewest. now apply four_thirds_proof. Qed.

Theorem tight_9_proof : tight_9_theorem.
Proof.
  split; [|split; [|split; [|split]]].
  1, 2: now apply is_partition_b_spec.
  - reflexivity.
  - now apply (barrier_fewest _ []).
  - apply no_operation_b. now vm_compute.
Qed.
