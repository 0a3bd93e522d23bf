(* The full paths of R and their heads. Only 3-0-by-0-2 is used, and that gives 13/9. *)
From Tripath Require Export Moves.

(* v comes straight after u on a path of R. *)
Definition next (R : list path) (u v : nat) : Prop :=
  In [u; v] R \/ (exists x, In [u; v; x] R) \/ (exists x, In [x; u; v] R).
Definition beside R u v : Prop := next R u v \/ next R v u.

Definition is_paired (Q : list path) (v : nat) : nat := has_order 2 (through Q v).

(* The 3-paths of R whose vertices are all on 2-paths of Q. *)
Definition full (Q R : list path) : list path := filter (fun p => total (is_paired Q) p =? 3) R.

(* The mate of the midpoint if that is off the path, and otherwise that of the vertex left over. *)
Definition head (Q : list path) (F : path) : nat :=
  match F with
  | [x; y; z] => mate Q (if mate Q y =? x then z else if mate Q y =? z then x else y)
  | _ => 0
  end.

Lemma is_paired_cases Q v : is_paired Q v = 1 /\ paired Q v \/ is_paired Q v = 0 /\ ~ paired Q v.
Proof. unfold is_paired, has_order, paired. destruct (Nat.eqb_spec (length (through Q v)) 2); auto. Qed.

Section Reference.
  Context {G : graph} {R : list path} (HR : is_partition G R).

  Lemma through_2 a b : In [a; b] R -> through R a = [a; b] /\ through R b = [a; b] /\ a <> b.
  Proof.
    intros H. repeat split; try (apply (through_eq HR); simpl; now auto).
    apply (path_distinct HR), NoDup_cons_iff in H. simpl in H. intuition.
  Qed.

  Lemma through_3 a b c : In [a; b; c] R ->
    through R a = [a; b; c] /\ through R b = [a; b; c] /\ through R c = [a; b; c] /\
    a <> b /\ a <> c /\ b <> c.
  Proof.
    intros H. pose proof (path_distinct HR _ H) as D. rewrite !NoDup_cons_iff in D. simpl in D.
    repeat split; try (apply (through_eq HR); simpl); intuition.
  Qed.

  Lemma beside_spec u v : beside R u v ->
    adjacent G u v /\ through R v = through R u /\ u <> v /\ v < order G.
  Proof.
    rewrite (vertex_iff HR). intros [[H|[[x H]|[x H]]]|[H|[[x H]|[x H]]]].
    all: pose proof (path_of HR _ H) as edges; simpl in edges.
    all: first [pose proof (through_2 _ _ H) | pose proof (through_3 _ _ _ H)].
    all: intuition (congruence || eauto 6 with datatypes).
  Qed.

  Lemma next_one_to_one u v u' v' : next R u v -> next R u' v' -> u = u' <-> v = v'.
  Proof.
    intros [H%through_2|[[x H%through_3]|[x H%through_3]]] [K%through_2|[[y K%through_3]|[y K%through_3]]].
    all: intuition congruence.
  Qed.

  Lemma alone_or_beside u : u < order G -> through R u = [u] \/ exists w, beside R u w.
  Proof.
    intros [H on]%(through_in HR). pose proof (path_of HR _ H). unfold beside, next.
    destruct (through R u) as [|a [|b [|c []]]]; try easy; simpl in on; intuition subst; eauto 7.
  Qed.
End Reference.

Section Heads.
  Context {G : graph} {Q R : list path} (HQ : is_partition G Q) (HR : is_partition G R).

  Lemma paired_total : total (total (is_paired Q)) R = 2 * count 2 Q.
  Proof.
    rewrite (total_by_paths HR), <- (total_by_paths HQ), count_total, <- total_mul.
    apply total_eq. intros p stored. rewrite (total_eq _ (fun _ => has_order 2 p)), total_const.
    - unfold has_order. destruct (Nat.eqb_spec (length p) 2); simpl; lia.
    - intros v on. unfold is_paired. now rewrite (through_eq HQ p).
  Qed.

  Lemma full_spec F : In F (full Q R) ->
    exists x y z, F = [x; y; z] /\ In [x; y; z] R /\ paired Q x /\ paired Q y /\ paired Q z.
  Proof.
    intros [stored three%Nat.eqb_eq]%filter_In. pose proof (path_of HR _ stored).
    destruct F as [|x [|y [|z []]]]; try easy; cbn -[is_paired] in three; pose proof (is_paired_cases Q x).
    - lia.
    - pose proof (is_paired_cases Q y). lia.
    - exists x, y, z. pose proof (is_paired_cases Q y). pose proof (is_paired_cases Q z). intuition lia.
  Qed.

  (* A head is off its full path F. It can be freed from F, sparing the 2-path of any one vertex off F. *)
  Lemma head_spec F : In F (full Q R) -> let u := head Q F in
    paired Q u /\ through R (mate Q u) = F /\ through R u <> F /\
    forall x, paired Q x -> through R x <> F ->
      exists b, through R b = F /\ frees G Q b u /\ through Q b <> through Q x.
  Proof.
    intros (x & y & z & -> & stored & X & Y & Z)%full_spec. cbn [head].
    destruct (through_3 HR _ _ _ stored) as (? & ? & ? & ? & ? & ?), (path_of HR _ stored).
    pose proof (mate_mate HQ x X). pose proof (mate_mate HQ y Y). pose proof (mate_mate HQ z Z).
    set (v := if mate Q y =? x then z else _).
    assert (V : paired Q v /\ through R v = [x; y; z] /\ ~ In (mate Q v) [x; y; z] /\
                forall o, through R o <> [x; y; z] -> exists b,
                  through R b = [x; y; z] /\ paired Q b /\ adjacent G v b /\ b <> v /\ o <> mate Q b).
    { pose proof (mate_spec HQ x X) as (_ & ? & _). pose proof (mate_spec HQ y Y) as (_ & ? & _).
      pose proof (mate_spec HQ z Z) as (_ & ? & _).
      subst v. destruct (Nat.eqb_spec (mate Q y) x); [|destruct (Nat.eqb_spec (mate Q y) z)].
      all: repeat split; trivial; [simpl; intuition congruence | intros o ?].
      3: destruct (Nat.eq_dec o (mate Q x)); [exists z | exists x].
      1, 2: exists y.
      all: repeat split; auto; congruence. }
    clearbody v. destruct V as (V & ? & off & spare). pose proof (mate_paired HQ v V) as U.
    assert (through R (mate Q v) <> [x; y; z]).
    { intros E. apply off. rewrite <- E. now apply (through_in HR), (paired_vertex HQ). }
    unfold frees. rewrite (mate_mate HQ v V). repeat split; trivial.
    intros o ? N. destruct (spare o N) as (b & ? & ? & ? & ? & ?). exists b.
    repeat split; trivial; apply (apart HQ); rewrite ?(mate_mate HQ v V); congruence.
  Qed.

  Lemma unpaired_not_on_full F v : In F (full Q R) -> ~ paired Q v -> through R v <> F.
  Proof.
    intros (a & b & c & -> & _ & ? & ? & ?)%full_spec ? E.
    assert (on : In v (through R v)) by (apply (through_in HR), (through_vertex HR); congruence).
    rewrite E in on. simpl in on. intuition (subst; auto).
  Qed.

  Lemma head_one_to_one F F' : In F (full Q R) -> In F' (full Q R) -> head Q F = head Q F' -> F = F'.
  Proof. intros (_ & ? & _)%head_spec (_ & ? & _)%head_spec. congruence. Qed.

  Lemma head_freed F x : In F (full Q R) -> paired Q x -> through R x <> F -> x <> head Q F ->
    exists b, frees G Q b (head Q F) /\ through Q (head Q F) <> through Q x /\ through Q b <> through Q x.
  Proof.
    intros (? & ? & _ & spare)%head_spec **. destruct (spare x) as (b & _ & ? & ?); trivial.
    exists b. split; [|split]; trivial. apply (apart HQ); congruence.
  Qed.

  (* 3-1-by-0-3/2: no other 2-path is next to a far end of a head's via. *)
  Lemma only_the_head F w t x : none_of [line_3_1_midpoint; line_3_1_endpoint] G Q ->
    In F (full Q R) -> adjacent G (head Q F) w -> far_end G Q w t ->
    paired Q x -> adjacent G t x -> through R x <> F -> x = head Q F.
  Proof.
    intros ? HF **. destruct (Nat.eq_dec x (head Q F)); trivial.
    destruct (head_freed F x) as (b & ? & ? & ?); trivial.
    now destruct (no_3_1 HQ b (head Q F) w t x).
  Qed.

  (* Any map that is one-to-one on the full paths counts them along R. *)
  Lemma full_counted (f : path -> nat) :
    (forall F, In F (full Q R) -> f F < order G) ->
    (forall F F', In F (full Q R) -> In F' (full Q R) -> f F = f F' -> F = F') ->
    length (full Q R) <= total (total (among (map f (full Q R)))) R.
  Proof.
    intros vertex ?. rewrite (total_by_paths HR), <- (map_length f). apply total_among_ge.
    - apply NoDup_map_on; trivial. apply NoDup_filter, (paths_distinct HR).
    - intros v (F & <- & ?%vertex)%in_map_iff. apply in_seq. lia.
  Qed.

  Hypothesis no_3_0 : ~ applies G Q line_3_0.

  Lemma via_not_paired F w : In F (full Q R) -> beside R (head Q F) w -> ~ paired Q w.
  Proof.
    intros HF (? & ? & ? & _)%(beside_spec HR) ?. destruct (head_spec F HF) as (_ & _ & ? & _).
    destruct (head_freed F w) as (b & ? & ? & ?); try congruence. eauto using (move_3_0 HQ).
  Qed.

  Lemma head_not_on_full F F' : In F (full Q R) -> In F' (full Q R) -> through R (head Q F) <> F'.
  Proof.
    intros HF (x & y & z & -> & _ & ? & ? & ?)%full_spec E.
    destruct (alone_or_beside HR (head Q F)) as [|[w B]];
      [now apply (paired_vertex HQ), head_spec | congruence |].
    apply (via_not_paired F w HF B).
    destruct (beside_spec HR _ _ B) as (_ & same & _ & [_ on]%(through_in HR)).
    rewrite same, E in on. simpl in on. intuition congruence.
  Qed.

  Lemma both_heads_freed F F' : In F (full Q R) -> In F' (full Q R) -> F <> F' ->
    both_freed G Q (head Q F) (head Q F').
  Proof.
    intros HF HF' ?. pose proof (head_not_on_full F F' HF HF'). pose proof (head_not_on_full F' F HF' HF).
    destruct (head_spec F HF) as (? & ? & ? & spare), (head_spec F' HF') as (? & ? & ? & spare').
    destruct (spare' (head Q F)) as (e & ? & frees_e & ?); trivial. pose proof (proj1 frees_e).
    destruct (spare e) as (b & ? & frees_b & ?); [easy|congruence|]. pose proof (proj1 frees_b).
    exists b, e. do 2 (split; trivial). repeat split; auto.
    - apply (apart HQ); congruence.
    - apply not_eq_sym, (apart HQ); congruence.
  Qed.

  Definition is_head : nat -> nat := among (map (head Q) (full Q R)).

  Lemma heads_counted : length (full Q R) <= total (total is_head) R.
  Proof. apply full_counted; [|apply head_one_to_one]. intros. now apply (paired_vertex HQ), head_spec. Qed.

  (* A full path has three paired vertices and no head. Any other has at most two of each. *)
  Lemma heads_on p : In p R ->
    total (is_paired Q) p = 3 /\ total is_head p = 0 \/ total is_head p <= total (is_paired Q) p <= 2.
  Proof.
    intros stored. destruct (Nat.eq_dec (total (is_paired Q) p) 3) as [E|]; [left|right]; split; trivial.
    - rewrite (total_eq is_head (fun _ => 0)), total_const; trivial.
      intros v on. destruct (among_cases (map (head Q) (full Q R)) v) as [[_ K]|[]]; trivial.
      apply in_map_iff in K as (F & <- & HF). apply Nat.eqb_eq in E.
      destruct (head_not_on_full F p HF); [now apply filter_In | now apply (through_eq HR)].
    - apply total_le. intros v _. unfold is_head.
      destruct (among_cases (map (head Q) (full Q R)) v) as [[-> K]|[-> _]]; [|lia].
      apply in_map_iff in K as (F & <- & [? _]%head_spec).
      destruct (is_paired_cases Q (head Q F)); [lia|tauto].
    - assert (total (is_paired Q) p <= 1 * length p).
      { rewrite <- total_const. apply total_le. intros v _. destruct (is_paired_cases Q v); lia. }
      apply (path_of HR) in stored. destruct p as [|? [|? [|? []]]]; try easy; cbn [length] in *; lia.
  Qed.

  (* The summation behind every ratio: each full path sends a to its head and b to its tail. *)
  Lemma discharged k a b cap is_tail : b * length (full Q R) <= b * total (total is_tail) R ->
    (forall p, In p R -> k * total (is_paired Q) p + a * total is_head p + b * total is_tail p
                         <= cap + (a + b) * Nat.b2n (total (is_paired Q) p =? 3)) ->
    2 * k * count 2 Q <= cap * length R.
  Proof.
    intros ? bound%total_le. pose proof heads_counted.
    rewrite !total_add, !total_mul, total_const, paired_total, <- length_filter in bound.
    fold (full Q R) in bound. nia.
  Qed.

  Lemma paired_bound : 6 * count 2 Q <= 8 * length R.
  Proof.
    apply (discharged 3 1 0 8 is_head); trivial. intros p ?%heads_on.
    destruct (Nat.eqb_spec (total (is_paired Q) p) 3); cbn [Nat.b2n]; lia.
  Qed.
End Heads.
