(* Each full path gets a tail of its own, and the tails find room. That gives 15/11, and then 4/3. *)
From Tripath Require Export Heads.

Section Tails.
  Context {G : graph} {Q R : list path} (HQ : is_partition G Q) (HR : is_partition G R).
  Hypothesis fewest : fewest_1_paths G Q.
  Hypothesis stuck : none_of four_lines G Q.

  Let no_3_0 : ~ applies G Q line_3_0 := stuck _ (in_eq _ _).

  (* From the head u through the via w to the tail t. A midpoint can be the via of two heads, one on each
     side of it in R, so the side decides which endpoint is the tail. *)
  Inductive pipe (u w t : nat) : Prop :=
  | from_endpoint m : beside R u w -> reads G Q [w; m; t] -> pipe u w t
  | forwards m : next R u w -> In [m; w; t] Q -> pipe u w t
  | backwards m : next R w u -> In [t; w; m] Q -> pipe u w t.

  (* A head that is a 1-path of R is its own tail. *)
  Definition tail_of (u t : nat) : Prop := through R u = [u] /\ t = u \/ exists w, pipe u w t.

  Lemma pipe_spec u w t : pipe u w t -> beside R u w /\ adjacent G u w /\ far_end G Q w t /\ ~ paired Q t.
  Proof.
    intros P. assert (beside R u w /\ far_end G Q w t) as [B E].
    { destruct P as [m ? S|m ? S%(reads_stored HQ)|m ? S%(reads_stored HQ)%reads_reversed].
      all: unfold far_end, beside in *; eauto. }
    destruct (far_end_spec HQ _ _ E), (beside_spec HR _ _ B). unfold paired. intuition congruence.
  Qed.

  Lemma tail_exists F : In F (full Q R) -> exists t, tail_of (head Q F) t.
  Proof.
    intros HF. destruct (head_spec HQ HR F HF) as [U _]. unfold tail_of.
    destruct (alone_or_beside HR _ (paired_vertex HQ _ U)) as [|[w B]]; [eauto|].
    enough (exists t, pipe (head Q F) w t) as [] by eauto.
    pose proof (via_not_paired HQ HR no_3_0 F w HF B) as unpaired. unfold paired in unpaired.
    destruct (beside_spec HR _ _ B) as (edge & _ & _ & [stored on]%(through_in HQ)).
    pose proof (reads_stored HQ _ stored) as P.
    destruct (through Q w) as [|a [|b [|c []]]]; try now destruct P.
    - destruct on as [->|[]]. now destruct (no_1_path_beside HQ _ w fewest U).
    - destruct on as [->|[->|[->|[]]]]; [|destruct B|apply reads_reversed in P]; eauto using pipe.
  Qed.

  Let stuck_3_1 : none_of [line_3_1_midpoint; line_3_1_endpoint] G Q.
  Proof. intros ? [<-|[<-|[]]]; apply stuck; simpl; auto. Qed.

  Lemma one_is_far w t w' : far_end G Q w t -> In w' (through Q w) ->
    w = w' \/ far_end G Q w w' \/ far_end G Q w' w.
  Proof.
    unfold far_end. intros [m [P|P]] on; pose proof (reads_reversed _ _ _ P).
    all: destruct (reads_through HQ _ w P) as [_ same]; [simpl; auto|].
    all: rewrite <- same in on; destruct on as [->|[->|[->|[]]]]; eauto.
  Qed.

  (* Two pipes into one 3-path of Q come through its midpoint, and end at different endpoints. *)
  Lemma shared_3_path F F' w w' t t' : In F (full Q R) -> In F' (full Q R) -> F <> F' ->
    pipe (head Q F) w t -> pipe (head Q F') w' t' -> through Q w = through Q w' ->
    t <> t' /\ ~ adjacent G t t'.
  Proof.
    intros HF HF' different P P' same.
    destruct (pipe_spec _ _ _ P) as (_ & ? & E & _), (pipe_spec _ _ _ P') as (B & ? & _).
    assert (heads : head Q F <> head Q F') by eauto using (head_one_to_one HQ HR).
    assert (w = w') as <-.
    { destruct (beside_spec HR _ _ B) as (_ & _ & _ & [_ on]%(through_in HQ)). rewrite <- same in on.
      destruct (one_is_far w t w' E on) as [|[|]]; trivial; destruct heads.
      - symmetry. apply (only_the_head HQ HR F w w'); auto using (head_not_on_full HQ HR no_3_0).
        now apply (head_spec HQ HR).
      - apply (only_the_head HQ HR F' w' w); auto using (head_not_on_full HQ HR no_3_0).
        now apply (head_spec HQ HR). }
    assert (inside : forall m v, ~ reads G Q [w; m; v]).
    { intros m v ?. apply (no_4_1 HQ (head Q F) (head Q F') w m v); trivial.
      - intros ? [<-|[]]. apply stuck. simpl. auto.
      - now apply (both_heads_freed HQ HR no_3_0). }
    destruct P as [m _ []%inside|m N S|m N S], P' as [m' _ []%inside|m' N' S'|m' N' S'].
    all: pose proof (next_one_to_one HR _ _ _ _ N N'); try tauto.
    all: destruct (through_3 HQ _ _ _ S) as (_ & ? & _ & _ & ? & _), (through_3 HQ _ _ _ S') as (_ & ? & _).
    all: assert (m = t') as -> by congruence; split; [congruence|intros ?].
    all: eapply inside, reads_rotated; [apply (reads_stored HQ), S | auto].
  Qed.

  (* 4-2-by-1-4 does the same for pipes into two 3-paths. *)
  Lemma pipes_apart F F' w w' t t' : In F (full Q R) -> In F' (full Q R) -> F <> F' ->
    pipe (head Q F) w t -> pipe (head Q F') w' t' ->
    t <> t' /\ (none_of three_lines G Q -> ~ adjacent G t t').
  Proof.
    intros HF HF' different P P'. destruct (path_eq_dec (through Q w) (through Q w')).
    { now destruct (shared_3_path _ _ _ _ _ _ HF HF' different P P'). }
    destruct (pipe_spec _ _ _ P) as (_ & ? & E & _), (pipe_spec _ _ _ P') as (_ & ? & E' & _). split.
    - apply (far_end_spec HQ) in E as [], E' as []. congruence.
    - intros ? ?. apply (no_4_2 HQ (head Q F) (head Q F') w w' t t'); trivial.
      now apply (both_heads_freed HQ HR no_3_0).
  Qed.

  Lemma pipe_neighbour F w t x : In F (full Q R) -> pipe (head Q F) w t ->
    beside R t x -> paired Q x -> x = head Q F.
  Proof.
    intros HF (_ & ? & ? & unpaired)%pipe_spec B ?. destruct (beside_spec HR _ _ B) as (? & same & _).
    apply (only_the_head HQ HR F w t); trivial. rewrite same. now apply (unpaired_not_on_full HR (Q := Q)).
  Qed.

  Section Chosen.
    Variable tail : path -> nat.
    Hypothesis chosen : forall F, In F (full Q R) -> tail_of (head Q F) (tail F).

    Let is_tail := among (map tail (full Q R)).

    Lemma tails_counted : length (full Q R) <= total (total is_tail) R.
    Proof.
      apply (full_counted HR).
      - intros F HF. destruct (head_spec HQ HR F HF) as [U _].
        destruct (chosen F HF) as [[_ ->]|[w (_ & _ & [three same]%(far_end_spec HQ) & _)%pipe_spec]].
        + now apply (paired_vertex HQ).
        + apply (through_vertex HQ). intros E. now rewrite <- same, E in three.
      - intros F F' HF HF' same. destruct (path_eq_dec F F') as [|different]; trivial.
        destruct (head_spec HQ HR F HF) as [U _], (head_spec HQ HR F' HF') as [U' _].
        destruct (chosen F HF) as [[_ E]|[w P]], (chosen F' HF') as [[_ E']|[w' P']].
        + apply (head_one_to_one HQ HR); congruence.
        + apply pipe_spec in P' as (_ & _ & _ & []). congruence.
        + apply pipe_spec in P as (_ & _ & _ & []). congruence.
        + now destruct (pipes_apart F F' _ _ _ _ HF HF' different P P').
    Qed.

    Lemma is_tail_cases t x : beside R t x ->
      is_tail t = 0 \/ is_tail t = 1 /\ exists F w, In F (full Q R) /\ t = tail F /\ pipe (head Q F) w t.
    Proof.
      intros B. destruct (among_cases (map tail (full Q R)) t) as [[? K]|[]]; auto. right.
      apply in_map_iff in K as (F & <- & HF). destruct (chosen F HF) as [[alone E]|[w P]]; [|eauto 7].
      destruct (beside_spec HR _ _ B) as (_ & same & ? & [_ on]%(through_in HR)).
      rewrite same, E, alone in on. destruct on as [|[]]. congruence.
    Qed.

    (* A vertex is marked if it is paired or a tail. *)
    Let marks v := is_paired Q v + is_tail v.

    Lemma marked_once t x : beside R t x -> marks t <= 1.
    Proof.
      unfold marks. intros [|(? & F & w & _ & _ & (_ & _ & _ & ?)%pipe_spec)]%is_tail_cases.
      all: destruct (is_paired_cases Q t) as [[]|[]]; tauto || lia.
    Qed.

    (* A tail's paired neighbour is its head, and then the via is on the same path of R and unmarked. *)
    Lemma room_beside_tail t x : beside R t x ->
      is_tail t = 0 \/ is_paired Q x = 0 \/ exists w, In w (through R t) /\ marks w = 0.
    Proof.
      intros B. destruct (is_tail_cases t x B) as [|(_ & F & w & HF & E & P)]; auto. right.
      destruct (beside_spec HR _ _ B) as (? & same & ? & _). unfold marks.
      destruct (is_paired_cases Q x) as [[_ X]|[-> _]].
      - right. exists w. assert (x = head Q F) as -> by eauto using pipe_neighbour.
        destruct (pipe_spec _ _ _ P) as (V & _ & far & _).
        destruct (beside_spec HR _ _ V) as (_ & same' & _ & [_ on]%(through_in HR)). split; [congruence|].
        destruct (is_paired_cases Q w) as [[_ []%(via_not_paired HQ HR no_3_0 F w HF V)]|[-> _]].
        apply or_comm in V. destruct (is_tail_cases w _ V) as [|(_ & F' & w' & HF' & E' & P')]; trivial.
        assert (F = F') as <- by (apply (head_one_to_one HQ HR), (pipe_neighbour F' w' w); trivial).
        destruct far as [m [?%(reads_distinct HQ)|?%(reads_distinct HQ)]]; intuition congruence.
      - now left.
    Qed.

    Lemma tails_not_beside t x : none_of three_lines G Q -> beside R t x -> is_tail t = 0 \/ is_tail x = 0.
    Proof.
      intros ? B. destruct (beside_spec HR _ _ B) as (? & _ & ? & _).
      destruct (is_tail_cases t x B) as [|(_ & F & w & HF & E & P)]; auto. apply or_comm in B.
      destruct (is_tail_cases x t B) as [|(_ & F' & w' & HF' & E' & P')]; auto.
      destruct (pipes_apart F F' w w' t x); congruence || tauto.
    Qed.

    (* A path with three marks is full, or is three tails. *)
    Lemma two_marks p : In p R ->
      total marks p <= 2 + Nat.b2n (total (is_paired Q) p =? 3) \/
      total marks p = 3 /\ total (is_paired Q) p = 0 /\ ~ none_of three_lines G Q.
    Proof.
      intros stored. pose proof (path_of HR _ stored) as edges.
      destruct p as [|a [|b [|c []]]]; try easy; clear edges.
      - left. cbn -[marks Nat.eqb]. unfold marks at 1, is_tail.
        destruct (is_paired_cases Q a), (among_cases (map tail (full Q R)) a); lia.
      - left. assert (marks a <= 1 /\ marks b <= 1); [|cbn -[marks Nat.eqb]; lia].
        split; [apply (marked_once a b) | apply (marked_once b a)]; unfold beside, next; auto.
      - assert (beside R a b /\ beside R b a /\ beside R c b) as (A & B & C)
          by (unfold beside, next; repeat split; eauto 6).
        destruct (through_3 HR _ _ _ stored) as (? & ? & ? & _).
        pose proof (marked_once _ _ A). pose proof (marked_once _ _ B). pose proof (marked_once _ _ C).
        destruct (le_lt_dec (total marks [a; b; c]) 2) as [|three]; [left; lia|]. cbn -[marks] in three.
        assert (room : forall t x, beside R t x -> through R t = [a; b; c] -> is_tail t + is_paired Q x <= 1).
        { intros t x N E. pose proof (marked_once t x N).
          pose proof (marked_once x t (proj1 (or_comm _ _) N)).
          destruct (room_beside_tail t x N) as [|[|(w & on & ?)]]; [unfold marks in *; lia ..|].
          rewrite E in on. destruct on as [->|[->|[->|[]]]]; lia. }
        pose proof (room a b A ltac:(easy)). pose proof (room b a B ltac:(easy)).
        pose proof (room c b C ltac:(easy)). pose proof (room b c ltac:(now apply or_comm) ltac:(easy)).
        cbn -[marks is_paired Nat.eqb]. unfold marks in *.
        destruct (Nat.eqb_spec (is_paired Q a + (is_paired Q b + (is_paired Q c + 0))) 3).
        + left. cbn [Nat.b2n]. lia.
        + right. repeat split; [| |intros none; destruct (tails_not_beside a b none A)]; lia.
    Qed.

    Lemma two_paths_by_tails :
      22 * count 2 Q <= 24 * length R /\ (none_of three_lines G Q -> 2 * count 2 Q <= 2 * length R).
    Proof.
      pose proof tails_counted. split; [|intros ?].
      1: apply (discharged HQ HR 11 1 8 24 is_tail); [lia|].
      2: apply (discharged HQ HR 1 0 1 2 is_tail); [lia|].
      all: intros p stored; pose proof (heads_on HQ HR no_3_0 p stored).
      all: destruct (two_marks p stored) as [M|(M & ? & ?)]; try tauto; unfold marks in M.
      all: rewrite total_add in M; destruct (Nat.eqb_spec (total (is_paired Q) p) 3); cbn [Nat.b2n] in *; lia.
    Qed.
  End Chosen.

  Theorem two_paths_bound :
    11 * count 2 Q <= 12 * length R /\ (none_of three_lines G Q -> count 2 Q <= length R).
  Proof.
    destruct (choose_for_each (fun F => tail_of (head Q F)) _ tail_exists) as [tail chosen].
    destruct (two_paths_by_tails tail chosen) as [? bound]. split; [|intros ?%bound]; lia.
  Qed.
End Tails.
