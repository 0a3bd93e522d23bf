(* Programs for the definitions of the statement, each proved to agree with its definition. *)
From Coq Require Import Bool String.
From Tripath Require Export Counting.

Definition adjacent_b G u v : bool :=
  existsb (fun '(a, b) => if a =? u then b =? v else if b =? u then a =? v else false) (edges G).

Lemma adjacent_b_spec G u v : adjacent_b G u v = true <-> adjacent G u v.
Proof.
  unfold adjacent_b, adjacent. rewrite existsb_exists. split.
  - intros ([a b] & ? & E). destruct (Nat.eqb_spec a u), (Nat.eqb_spec b u); try easy.
    all: apply Nat.eqb_eq in E; subst; auto.
  - intros [H|H]; eexists; (split; [exact H|]); simpl; rewrite !Nat.eqb_refl; trivial.
    rewrite Nat.eqb_sym. now destruct (u =? v).
Qed.

Definition is_path_b G (p : path) : bool :=
  match p with
  | [_] => true
  | [u; v] => adjacent_b G u v
  | [u; w; v] => adjacent_b G u w && adjacent_b G w v
  | _ => false
  end.

Lemma is_path_b_spec G p : is_path_b G p = true <-> is_path G p.
Proof. destruct p as [|? [|? [|? []]]]; simpl; now rewrite ?andb_true_iff, ?adjacent_b_spec. Qed.

Lemma all_paths_spec G P : forallb (is_path_b G) P = true <-> Forall (is_path G) P.
Proof. rewrite forallb_forall, Forall_forall. now setoid_rewrite is_path_b_spec. Qed.

Definition permutation_b (p q : list nat) : bool :=
  forallb (fun v => count_occ Nat.eq_dec p v =? count_occ Nat.eq_dec q v) (p ++ q).

Lemma permutation_b_spec p q : permutation_b p q = true <-> Permutation p q.
Proof.
  unfold permutation_b. rewrite (Permutation_count_occ Nat.eq_dec), forallb_forall.
  setoid_rewrite Nat.eqb_eq. split; auto. intros same v.
  destruct (in_dec Nat.eq_dec v (p ++ q)) as [|N]; auto.
  rewrite !(proj1 (count_occ_not_In _ _ _)); auto with datatypes.
Qed.

Definition is_partition_b G P : bool := forallb (is_path_b G) P && permutation_b (concat P) (seq 0 (order G)).

Lemma is_partition_b_spec G P : is_partition_b G P = true <-> is_partition G P.
Proof. unfold is_partition_b. now rewrite andb_true_iff, all_paths_spec, permutation_b_spec. Qed.

Fixpoint tuples (k : nat) (q : list nat) : list (list nat) :=
  match k with 0 => [[]] | S k => flat_map (fun v => map (cons v) (tuples k q)) q end.

Lemma tuples_complete p q : incl p q -> In p (tuples (length p) q).
Proof.
  induction p; simpl; auto. intros [? ?]%incl_cons_inv. apply in_flat_map. eauto using in_map.
Qed.

(* Each path of Q, with each order of its vertices that is a path of G. *)
Definition readings G (Q : list path) : list (path * path) :=
  flat_map (fun q =>
    map (pair q) (filter (fun p => permutation_b p q && is_path_b G p) (tuples (length q) q))) Q.

Lemma readings_spec G Q q p : In (q, p) (readings G Q) <-> In q Q /\ Permutation p q /\ is_path G p.
Proof.
  unfold readings. rewrite in_flat_map, <- is_path_b_spec. split.
  - intros (? & ? & (? & [= -> ->] & [_ [?%permutation_b_spec ?]%andb_prop]%filter_In)%in_map_iff). auto.
  - intros (? & same & edges). exists q. split; trivial. apply in_map, filter_In. split.
    + rewrite <- (Permutation_length same). apply tuples_complete. intros v. now rewrite same.
    + rewrite edges. now apply permutation_b_spec in same as ->.
Qed.

Definition known (labels : list string) (l : string) : bool := existsb (String.eqb l) labels.

Lemma known_spec labels l : known labels l = true <-> In l labels.
Proof.
  unfold known. rewrite existsb_exists. split.
  - now intros (? & ? & ->%String.eqb_eq).
  - exists l. now rewrite String.eqb_refl.
Qed.

Lemma vertex_of_known vertex labels l :
  In l labels -> vertex_of (combine labels (map vertex labels)) l = vertex l.
Proof.
  induction labels as [|k labels IH]; simpl; [easy|].
  destruct (String.eqb_spec l k); intuition congruence.
Qed.

Section Search.
  Context (G : graph) (Q : list path) (old new : list (list string)).

  (* The paths of the right side that the labels `next` complete. *)
  Definition completed (labels next : list string) : list (list string) :=
    filter (fun p => if existsb (known next) p then forallb (known (labels ++ next)) p else false) new.

  Definition confirmed (vertex : string -> nat) (laid : list path) : bool :=
    if list_eq_dec path_eq_dec (map (map vertex) old) laid
    then forallb (is_path_b G) (laid ++ map (map vertex) new) else false.

  (* Lays the paths `todo` of the left side one by one, each on a path of Q that is not yet taken.
     What stands before `fun` is computed once for a line, and an `if` is lazy where && is not. *)
  Fixpoint search ways (todo : list (list string)) (labels : list string) : list path -> list path -> bool :=
    match todo with
    | [] => fun laid _ => confirmed (vertex_of (combine labels (concat laid))) laid
    | next :: rest =>
        let due := completed labels next in
        let go_on := search ways rest (labels ++ next) in
        fun laid taken => existsb (fun '(q, p) =>
          if length next =? length p then
            if in_dec path_eq_dec q taken then false else
            let vertex := vertex_of (combine (next ++ labels) (p ++ concat laid)) in
            if forallb (is_path_b G) (map (map vertex) due) then go_on (laid ++ [p]) (taken ++ [q]) else false
          else false) ways
    end.

  Definition witness (vertex : string -> nat) (collection : list path) : Prop :=
    incl collection Q /\ NoDup collection /\ Forall2 (@Permutation nat) (map (map vertex) old) collection /\
    Forall (is_path G) (map (map vertex) old ++ map (map vertex) new).

  Lemma search_sound todo : forall labels laid taken,
    incl taken Q -> NoDup taken -> Forall2 (@Permutation nat) laid taken ->
    search (readings G Q) todo labels laid taken = true ->
    exists vertex collection, witness vertex collection.
  Proof.
    induction todo as [|next rest IH]; simpl; intros labels laid taken ? ? ?.
    - unfold confirmed, witness. destruct (list_eq_dec _ _ _) as [E|]; [|easy]. intros ?%all_paths_spec.
      exists (vertex_of (combine labels (concat laid))), taken. now rewrite E.
    - intros ([q p] & (? & ? & _)%readings_spec & found)%existsb_exists.
      destruct (_ =? _); [|easy]. destruct (in_dec _ _ _); [easy|]. destruct (forallb _ _); [|easy].
      apply IH in found; auto using Forall2_app, incl_app, incl_cons, incl_nil_l.
      rewrite <- Permutation_cons_append. now constructor.
  Qed.

  Lemma search_complete vertex collection : incl (concat new) (concat old) -> witness vertex collection ->
    forall todo left, Forall2 (@Permutation nat) (map (map vertex) todo) left ->
    forall done taken, old = done ++ todo -> collection = taken ++ left ->
    search (readings G Q) todo (concat done) (map (map vertex) done) taken = true.
  Proof.
    intros closed (stored & distinct & _ & paths).
    induction todo as [|next rest IH]; inversion 1 as [|? q ? left' same]; intros done taken E ->; simpl.
    - rewrite app_nil_r in E. rewrite <- E, <- concat_map. unfold confirmed.
      assert (agree : forall side, incl (concat side) (concat old) ->
        map (map (vertex_of (combine (concat old) (map vertex (concat old))))) side = map (map vertex) side).
      { intros side inside. do 2 (apply map_ext_in; intros).
        apply vertex_of_known, inside, in_concat. eauto. }
      rewrite !agree by auto using incl_refl. destruct (list_eq_dec _ _ _); [now apply all_paths_spec | easy].
    - rewrite Forall_forall in paths. apply existsb_exists. exists (q, map vertex next). split.
      { apply readings_spec. repeat split; auto with datatypes.
        apply paths, in_or_app. left. apply in_map. rewrite E. apply in_elt. }
      rewrite map_length, Nat.eqb_refl.
      destruct (in_dec _ _ _); [destruct (NoDup_remove_2 _ _ _ distinct); auto with datatypes|].
      replace (forallb _ _) with true.
      + specialize (IH left' ltac:(easy) (done ++ [next]) (taken ++ [q])).
        rewrite concat_app, map_app, <- !app_assoc in IH. simpl in IH. rewrite app_nil_r in IH. auto.
      + symmetry. rewrite <- concat_map, <- map_app. apply all_paths_spec, Forall_map, Forall_forall.
        intros p [? K]%filter_In. destruct (existsb _ p); [|easy].
        rewrite forallb_forall in K. rewrite (map_ext_in _ vertex p); auto using in_or_app, in_map.
        intros ? ?%K%known_spec%in_app_or. apply vertex_of_known, in_or_app. tauto.
  Qed.
End Search.

(* The right side has no label of its own. *)
Definition closed (line : string) : bool :=
  forallb (known (concat (fst (parse line)))) (concat (snd (parse line))).

Definition applies_b G Q : string -> bool :=
  let ways := readings G Q in fun line => let (old, new) := parse line in search G old new ways old [] [] [].

Theorem applies_b_spec G Q line : closed line = true -> applies_b G Q line = true <-> applies G Q line.
Proof.
  unfold closed, applies_b, applies. destruct (parse line) as [old new].
  rewrite forallb_forall. intros C. split.
  - apply search_sound; constructor || easy.
  - intros (vertex & collection & W).
    apply (search_complete G Q old new vertex collection) with (left := collection) (done := []); try easy.
    now intros l ?%C%known_spec.
Qed.

(* What the tests run beside the kernel. *)
Theorem four_thirds_decided G Q line : In line (flat_map snd four_thirds) ->
  applies_b G Q line = true <-> applies G Q line.
Proof. intros H. apply applies_b_spec. revert line H. now apply forallb_forall. Qed.

Lemma no_operation_b (s : scheme) G Q :
  forallb (fun line => closed line && negb (applies_b G Q line)) (flat_map snd s) = true ->
  no_operation s G Q.
Proof.
  rewrite forallb_forall. intros H line [C N]%H%andb_prop A%(applies_b_spec _ _ _ C). now rewrite A in N.
Qed.
