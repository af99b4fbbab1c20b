Definition HA.eq_r_of (A : Type) (t : A) : t = t := eq_refl.

Definition HA.ex_i_of (A : Type) (P : A -> Prop) (t : A) (h : P t) : exists x, P x :=
  ex_intro P t h.

Definition HA.ex_e_of (A : Type) (P : A -> Prop) (C : Prop) (h : exists x, P x)
    (f : forall x, P x -> C) : C :=
  ex_ind f h.

Definition HA.rewrite_of (A : Type) (P : A -> Prop) (s t : A) (e : s = t) (h : P s) : P t :=
  eq_ind s P h t e.

Definition HA.rewrite_back_of (A : Type) (P : A -> Prop) (s t : A) (e : s = t) : P t -> P s :=
  HA.rewrite_of A (fun x => P x -> P s) s t e (fun h => h).

Definition HA.distinct (A : Type) (P : A -> Prop) (s t : A) (h : P s) (e : s = t) : P t :=
  eq_ind s P h t e.

Definition HA.Decision (A : Prop) : Set := sumbool A (~A).

Definition HA.affirmed (A : Prop) (a : A) : HA.Decision A := left a.

Definition HA.refused (A : Prop) (k : ~A) : HA.Decision A := right k.

Definition HA.only_if (A B : Prop) (d : HA.Decision A) (needed : B -> A)
    (rest : A -> HA.Decision B) : HA.Decision B :=
  match d with left a => rest a | right k => right (fun b => k (needed b)) end.

Definition HA.number_equality (s t : nat) : HA.Decision (s = t) :=
  (if Nat.eqb s t as c return HA.tells c (s = t) -> HA.Decision (s = t)
  then fun h => left (proj1 h eq_refl) else fun h => right (proj2 h eq_refl)) (HA.tells_eq s t).

Definition HA.is_equal (A : Type) (d : forall s t : A, HA.Decision (s = t)) (s t : A) : bool :=
  if d s t then true else false.

Definition HA.tells_equal (A : Type) (d : forall s t : A, HA.Decision (s = t)) (s t : A) :
    HA.tells (HA.is_equal A d s t) (s = t) :=
  match d s t as c return HA.tells (if c then true else false) (s = t) with
  | left e => HA.yes e | right k => HA.no k end.
