(* What the premises forbid, in terms of vertices: the only file that looks inside the rewriting lines. *)
From Coq Require Import String.
From Tripath Require Export Counting.

Definition line_3_0 := "u-v a-b c-d -> u-a-b v-c-d"%string.
Definition line_3_1_each := "u-w-v a-b c-d e-f -> u-a-b w-c-d v-e-f"%string.
Definition line_3_1_midpoint := "u-w-v s-a b-c d-e -> v-w-s a-b-c u-d-e"%string.
Definition line_3_1_endpoint := "u-w-v s-a b-c d-e -> w-v-s a-b-c u-d-e"%string.
Definition line_4_1 := "u-w-v s-a b-c t-d e-f -> s-u-t w-v a-b-c d-e-f"%string.
Definition line_4_2_endpoints := "u-w-v u'-w'-v' s-a b-c t-d e-f -> s-u-w t-u'-w' v-v' a-b-c d-e-f"%string.
Definition line_4_2_mixed := "u-w-v u'-w'-v' s-a b-c t-d e-f -> s-u-w t-w'-u' v-v' a-b-c d-e-f"%string.
Definition line_4_2_midpoints := "u-w-v u'-w'-v' s-a b-c t-d e-f -> s-w-u t-w'-u' v-v' a-b-c d-e-f"%string.

(* The proof of 4/3 uses no others. *)
Definition four_lines := [line_3_0; line_3_1_midpoint; line_3_1_endpoint; line_4_1].
Definition three_lines := [line_4_2_endpoints; line_4_2_mixed; line_4_2_midpoints].
Definition none_of (lines : list string) G Q : Prop := forall line, In line lines -> ~ applies G Q line.

(* Both sides of a line, if its left side is laid on the paths `old`. *)
Definition laid (line : string) (old : list path) : list path * list path :=
  let vertex := vertex_of (combine (concat (fst (parse line))) (concat old)) in
  (map (map vertex) (fst (parse line)), map (map vertex) (snd (parse line))).

Section Vocabulary.
  Context (G : graph) (Q : list path).

  Definition paired (v : nat) : Prop := length (through Q v) = 2.
  Definition mate (v : nat) : nat := match through Q v with [a; b] => if a =? v then b else a | _ => v end.

  (* p is a path of Q, in some direction and rotation. *)
  Definition reads (p : path) : Prop := is_path G p /\ exists q, In q Q /\ Permutation p q.

  (* The 2-path through b takes the mate of s. *)
  Definition frees (b s : nat) : Prop :=
    paired b /\ paired s /\ adjacent G (mate s) b /\ through Q s <> through Q b.

  Definition both_freed (s t : nat) : Prop :=
    exists b e, frees b s /\ frees e t /\
      through Q s <> through Q t /\ through Q s <> through Q e /\
      through Q b <> through Q t /\ through Q b <> through Q e.

  (* w is on a 3-path of Q, and t is an endpoint of it other than w. *)
  Definition far_end (w t : nat) : Prop := exists m, reads [w; m; t] \/ reads [m; w; t].
End Vocabulary.

Section Moves.
  Context {G : graph} {Q : list path} (HQ : is_partition G Q).

  Lemma reads_through p v : reads G Q p -> In v p -> In (through Q v) Q /\ Permutation p (through Q v).
  Proof. intros (_ & q & ? & same) on. rewrite same in on. now rewrite (through_eq HQ q). Qed.

  Lemma reads_stored p : In p Q -> reads G Q p.
  Proof. split; eauto using (path_of HQ). Qed.

  Lemma reads_reversed a b c : reads G Q [a; b; c] -> reads G Q [c; b; a].
  Proof.
    intros ([] & q & ? & same). split; [simpl; auto|]. exists q. split; [easy|].
    rewrite <- same. apply (Permutation_rev [c; b; a]).
  Qed.

  Lemma reads_rotated a b c : reads G Q [a; b; c] -> adjacent G a c -> reads G Q [b; a; c].
  Proof.
    intros ([] & q & ? & same) ?. split; [simpl; auto|]. exists q. split; [easy|].
    rewrite <- same. constructor.
  Qed.

  Lemma reads_3 a b c : reads G Q [a; b; c] ->
    length (through Q a) = 3 /\ through Q b = through Q a /\ through Q c = through Q a /\
    adjacent G a b /\ adjacent G b c.
  Proof.
    intros H. destruct (reads_through _ a H) as [? same]; [now left|].
    rewrite <- (Permutation_length same). repeat split; try apply H.
    all: apply (through_eq HQ); rewrite <- ?same; simpl; auto.
  Qed.

  Lemma reads_distinct a b c : reads G Q [a; b; c] -> a <> b /\ a <> c /\ b <> c.
  Proof.
    intros (_ & q & D%(path_distinct HQ) & same).
    rewrite <- same, !NoDup_cons_iff in D. simpl in D. intuition.
  Qed.

  Lemma paired_vertex v : paired Q v -> v < order G.
  Proof. intros H. apply (through_vertex HQ). intros E. unfold paired in H. now rewrite E in H. Qed.

  Lemma mate_spec v : paired Q v ->
    reads G Q [v; mate Q v] /\ mate Q v <> v /\ through Q (mate Q v) = through Q v /\
    forall x, paired Q x -> through Q x = through Q v -> x = v \/ x = mate Q v.
  Proof.
    intros two. destruct (through_in HQ v (paired_vertex v two)) as [stored on].
    assert (on_it : forall x, paired Q x -> In x (through Q x))
      by (intros; now apply (through_in HQ), paired_vertex).
    unfold paired in two. unfold mate. destruct (through Q v) as [|a [|b []]]; try easy.
    pose proof (path_of HQ _ stored) as edge.
    assert (a <> b) by (apply (path_distinct HQ), NoDup_cons_iff in stored; simpl in *; intuition).
    destruct (Nat.eqb_spec a v), on as [|[|[]]]; subst; try congruence.
    all: repeat split; simpl; eauto using perm_swap, (through_eq HQ) with datatypes.
    all: intros x Hx%on_it E; rewrite E in Hx; simpl in Hx; intuition.
  Qed.

  Lemma mate_paired v : paired Q v -> paired Q (mate Q v).
  Proof. intros H. unfold paired. now destruct (mate_spec v H) as (_ & _ & -> & _). Qed.

  Lemma mate_mate v : paired Q v -> mate Q (mate Q v) = v.
  Proof.
    intros H. destruct (mate_spec v H) as (_ & ? & ? & _).
    destruct (mate_spec _ (mate_paired v H)) as (_ & _ & _ & only).
    destruct (only v); congruence.
  Qed.

  Lemma mate_reads v : paired Q v -> reads G Q [v; mate Q v] /\ adjacent G v (mate Q v).
  Proof. intros [H _]%mate_spec. split; apply H. Qed.

  Lemma apart u v : paired Q u -> paired Q v -> v <> u -> v <> mate Q u -> through Q u <> through Q v.
  Proof. intros (_ & _ & _ & only)%mate_spec ? ? ? ?. destruct (only v); auto. Qed.

  Lemma far_end_spec w t : far_end G Q w t -> length (through Q w) = 3 /\ through Q t = through Q w.
  Proof. intros [m [H%reads_3|H%reads_3]]; intuition congruence. Qed.

  (* A 2-path would absorb a 1-path next to it. *)
  Lemma no_1_path_beside u x : fewest_1_paths G Q -> paired Q u -> In [x] Q -> ~ adjacent G u x.
  Proof.
    intros fewest two single edge. destruct (mate_reads u two) as [(_ & q & stored & same) ?].
    destruct (Add_inv _ _ single) as [Q' E%Permutation_Add]. rewrite <- E in stored.
    destruct stored as [<-|stored]; [now apply Permutation_length in same|].
    destruct (Add_inv _ _ stored) as [rest E'%Permutation_Add]. rewrite <- E' in E.
    assert (better : is_partition G ([x; u; mate Q u] :: rest)).
    { destruct HQ as [paths cover]. split.
      - constructor; [simpl; auto|]. rewrite <- E in paths. now do 2 apply Forall_inv_tail in paths.
      - rewrite <- cover. apply (Permutation_flat_map id) in E. rewrite !flat_map_concat_map, !map_id in E.
        rewrite <- E. simpl. now rewrite <- same. }
    apply fewest in better. rewrite !count_total, <- (total_permuted _ _ _ E), !total_cons in better.
    cbn -[total] in better. lia.
  Qed.

  Lemma applies_on line old new :
    laid line old = (old, new) -> Forall (reads G Q) old -> Forall (is_path G) new ->
    NoDup (map (fun p => through Q (hd 0 p)) old) -> applies G Q line.
  Proof.
    intros [E1 E2]%pair_equal_spec read paths distinct.
    exists (vertex_of (combine (concat (fst (parse line))) (concat old))).
    exists (map (fun p => through Q (hd 0 p)) old). cbv zeta. rewrite E1, E2, Forall_app.
    repeat split; trivial; clear - read HQ; induction read as [|[|v p] l H]; try easy; simpl.
    all: try solve [now destruct H | constructor].
    all: destruct (reads_through _ v H); auto using incl_cons, (proj1 H) with datatypes.
  Qed.

  (* Lays a line on these paths. The hypotheses say that they are distinct, and give every edge. *)
  Ltac lay old :=
    unfold frees in *; repeat match goal with H : _ /\ _ |- _ => destruct H end;
    repeat match goal with H : paired Q ?v |- _ => destruct (mate_reads v H); unfold paired in H end;
    eapply (applies_on _ old);
    [ cbv -[mate]; reflexivity
    | repeat apply Forall_cons; auto
    | repeat apply Forall_cons; simpl; auto
    | repeat constructor; simpl; intuition congruence ].

  Lemma move_3_0 b s x :
    frees G Q b s -> paired Q x -> adjacent G s x ->
    through Q s <> through Q x -> through Q b <> through Q x -> applies G Q line_3_0.
  Proof. intros. lay [[s; mate Q s]; [x; mate Q x]; [b; mate Q b]]. Qed.

  Ltac refute line old :=
    match goal with H : none_of _ _ _ |- _ => apply (H line); [solve [simpl; auto]|] end; lay old.

  Lemma no_3_1_each u w v a c e : none_of [line_3_1_each] G Q ->
    reads G Q [u; w; v] -> paired Q a -> paired Q c -> paired Q e ->
    adjacent G u a -> adjacent G w c -> adjacent G v e ->
    through Q a <> through Q c -> through Q a <> through Q e -> through Q c <> through Q e -> False.
  Proof.
    intros ? P **. pose proof (reads_3 _ _ _ P).
    refute line_3_1_each [[u; w; v]; [a; mate Q a]; [c; mate Q c]; [e; mate Q e]].
  Qed.

  Lemma no_3_1 b s w t x : none_of [line_3_1_midpoint; line_3_1_endpoint] G Q ->
    frees G Q b s -> adjacent G s w -> far_end G Q w t -> paired Q x -> adjacent G t x ->
    through Q s <> through Q x -> through Q b <> through Q x -> False.
  Proof.
    intros ? ? ? [m [P%reads_reversed|P%reads_reversed]] **; pose proof (reads_3 _ _ _ P).
    - refute line_3_1_endpoint [[t; m; w]; [s; mate Q s]; [b; mate Q b]; [x; mate Q x]].
    - refute line_3_1_midpoint [[t; w; m]; [s; mate Q s]; [b; mate Q b]; [x; mate Q x]].
  Qed.

  Lemma no_4_1 s t u w v : none_of [line_4_1] G Q ->
    both_freed G Q s t -> reads G Q [u; w; v] -> adjacent G s u -> adjacent G t u -> False.
  Proof.
    intros ? (b & e & ?) P **. pose proof (reads_3 _ _ _ P).
    refute line_4_1 [[u; w; v]; [s; mate Q s]; [b; mate Q b]; [t; mate Q t]; [e; mate Q e]].
  Qed.

  Lemma no_4_2 s t x x' v v' : none_of three_lines G Q ->
    both_freed G Q s t -> adjacent G s x -> adjacent G t x' -> far_end G Q x v -> far_end G Q x' v' ->
    through Q x <> through Q x' -> adjacent G v v' -> False.
  Proof.
    intros ? (b & e & ?) ? ? [m [P|P]] [m' [P'|P']] **.
    all: pose proof (reads_3 _ _ _ P); pose proof (reads_3 _ _ _ P').
    - refute line_4_2_endpoints
        [[x; m; v]; [x'; m'; v']; [s; mate Q s]; [b; mate Q b]; [t; mate Q t]; [e; mate Q e]].
    - refute line_4_2_mixed
        [[x; m; v]; [m'; x'; v']; [s; mate Q s]; [b; mate Q b]; [t; mate Q t]; [e; mate Q e]].
    - refute line_4_2_mixed
        [[x'; m'; v']; [m; x; v]; [t; mate Q t]; [e; mate Q e]; [s; mate Q s]; [b; mate Q b]].
    - refute line_4_2_midpoints
        [[m; x; v]; [m'; x'; v']; [s; mate Q s]; [b; mate Q b]; [t; mate Q t]; [e; mate Q e]].
  Qed.
End Moves.
