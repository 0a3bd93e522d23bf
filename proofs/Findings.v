(* Beyond the statement: how few lines give 4/3, and what is lost with each operation. *)
From Coq Require Import String.
From Tripath Require Import Barrier Decide Tails Loads Theorems.

Definition seven_lines_theorem : Prop := forall G Q R, is_partition G Q -> is_partition G R ->
  fewest_1_paths G Q -> none_of four_lines G Q -> none_of three_lines G Q ->
  3 * length Q + count 2 R <= 4 * length R.

Definition without (name : string) : scheme :=
  filter (fun '(other, _) => negb (other =? name)%string) four_thirds.

Definition fifteen_elevenths_theorem : Prop := forall G Q R, is_partition G Q -> is_partition G R ->
  fewest_1_paths G Q -> no_operation (without "4-2-by-1-4") G Q -> 11 * length Q <= 15 * length R.

Definition seven_fifths_theorem : Prop := forall G Q R, is_partition G Q -> is_partition G R ->
  fewest_1_paths G Q -> no_operation (without "3-1-by-0-3/2") G Q -> 5 * length Q <= 7 * length R.

Definition eleven_eighths_theorem : Prop := forall G Q R, is_partition G Q -> is_partition G R ->
  fewest_1_paths G Q -> no_operation (without "4-1-by-1-3") G Q -> 8 * length Q <= 11 * length R.

(* Without the operation, some local optimum has q paths against r. *)
Definition needed_theorem : Prop := forall name q r,
  In (name, q, r)
    [("3-0-by-0-2", 3, 2); ("3-1-by-0-3/2", 7, 5); ("4-1-by-1-3", 11, 8); ("4-2-by-1-4", 15, 11)]%string ->
  exists G Q R, is_partition G Q /\ is_partition G R /\
    fewest_1_paths G Q /\ no_operation (without name) G Q /\ length Q = q /\ length R = r.

Theorem seven_lines_proof : seven_lines_theorem.
Proof. intros G Q R HQ HR fewest stuck ?%(two_paths_bound HQ HR fewest stuck). by_counting HQ HR fewest. Qed.

Theorem fifteen_elevenths_proof : fifteen_elevenths_theorem.
Proof.
  intros G Q R HQ HR fewest stuck.
  destruct (two_paths_bound HQ HR fewest) as [? _]; [now apply (lines_of _ stuck)|].
  by_counting HQ HR fewest.
Qed.

Theorem seven_fifths_proof : seven_fifths_theorem.
Proof.
  intros G Q R HQ HR fewest stuck.
  assert (5 * count 2 Q <= 6 * length R).
  { apply (two_paths_by_loads HQ HR fewest); try now apply (lines_of _ stuck). now apply stuck, known_spec. }
  by_counting HQ HR fewest.
Qed.

Theorem eleven_eighths_proof : eleven_eighths_theorem.
Proof.
  intros G Q R HQ HR fewest stuck.
  assert (8 * count 2 Q <= 9 * length R).
  { apply (two_paths_by_loads HQ HR fewest); try now apply (lines_of _ stuck). now apply stuck, known_spec. }
  by_counting HQ HR fewest.
Qed.

(* The graph with the edges of Q and R, and no others. *)
Definition union (Q R : list path) : graph :=
  {| order := length (concat Q); edges := flat_map (fun p => combine p (tl p)) (Q ++ R) |}.

Ltac counterexample Q R :=
  exists (union Q R), Q, R; split; [|split; [|split; [|split]]];
  [ apply is_partition_b_spec .. | apply (barrier_fewest _ []) | apply no_operation_b | idtac ];
  now vm_compute.

Theorem needed_proof : needed_theorem.
Proof.
  intros name q r [E|[E|[E|[E|[]]]]]; injection E as <- <- <-.
  - counterexample
    [[0; 1]; [2; 3]; [4; 5]]
    [[0; 1; 2]; [3; 4; 5]].
  - counterexample
    [[0; 1]; [2; 3]; [4; 5]; [6; 7; 8]; [9; 10]; [11; 12]; [13; 14]]
    [[0; 1; 2]; [3; 7; 4]; [6; 9; 8]; [5; 11; 12]; [10; 13; 14]].
  - counterexample
    [[0; 1; 2]; [3; 4; 5]; [6; 7]; [8; 9]; [10; 11]; [12; 13]; [14; 15]; [16; 17]; [18; 19]; [20; 21];
     [22; 23]]
    [[6; 1; 2]; [7; 4; 5]; [9; 10; 11]; [13; 14; 15]; [8; 0; 12]; [17; 18; 19]; [21; 22; 23]; [16; 3; 20]].
  - counterexample
    [[0; 1; 2]; [3; 4; 5]; [6; 7; 8]; [9; 10]; [11; 12]; [13; 14]; [15; 16]; [17; 18]; [19; 20]; [21; 22];
     [23; 24]; [25; 26]; [27; 28]; [29; 30]; [31; 32]]
    [[0; 3; 6]; [2; 5; 8]; [10; 11; 12]; [14; 15; 16]; [9; 1; 13]; [18; 19; 20]; [22; 23; 24]; [17; 4; 21];
     [26; 27; 28]; [30; 31; 32]; [25; 7; 29]].
Qed.
