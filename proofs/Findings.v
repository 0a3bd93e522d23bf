(* Two findings beyond the statement: how few lines give 4/3, and that four operations are each needed. *)
From Coq Require Import String.
From Tripath Require Import Barrier Decide Tails.

Definition seven_lines_theorem : Prop := forall G Q R, is_partition G Q -> is_partition G R ->
  fewest_1_paths G Q -> (forall line, In line seven_lines -> ~ applies G Q line) ->
  3 * length Q + count 2 R <= 4 * length R.

Definition without (name : string) : scheme :=
  filter (fun '(other, _) => negb (other =? name)%string) four_thirds.

Definition needed_theorem : Prop :=
  forall name, In name ["3-0-by-0-2"; "3-1-by-0-3/2"; "4-1-by-1-3"; "4-2-by-1-4"]%string ->
  exists G Q R, is_partition G Q /\ is_partition G R /\
    fewest_1_paths G Q /\ no_operation (without name) G Q /\ 3 * length Q > 4 * length R.

Theorem seven_lines_proof : seven_lines_theorem.
Proof.
  intros G Q R HQ HR fewest stuck. pose proof (two_paths_bound HQ HR fewest stuck). by_counting HQ HR fewest.
Qed.

(* The graph with the edges of Q and R, and no others. *)
Definition union (Q R : list path) : graph :=
  {| order := length (concat Q); edges := flat_map (fun p => combine p (tl p)) (Q ++ R) |}.

Ltac counterexample Q R :=
  exists (union Q R), Q, R; split; [|split; [|split; [|split]]];
  [ apply is_partition_b_spec .. | apply (barrier_fewest _ []) | apply no_operation_b | apply Nat.ltb_lt ];
  now vm_compute.

Theorem needed_proof : needed_theorem.
Proof.
  intros name [<-|[<-|[<-|[<-|[]]]]].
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
