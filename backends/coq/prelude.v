Definition HA.eq_r (t : nat) : t = t := eq_refl.

Definition HA.absurd (C : Prop) (h : False) : C := False_ind C h.

Definition HA.and_i (A B : Prop) (a : A) (b : B) : A /\ B := conj a b.

Definition HA.and_1 (A B : Prop) (h : A /\ B) : A := and_ind (fun a _ => a) h.

Definition HA.and_2 (A B : Prop) (h : A /\ B) : B := and_ind (fun _ b => b) h.

Definition HA.or_1 (A B : Prop) (a : A) : A \/ B := or_introl a.

Definition HA.or_2 (A B : Prop) (b : B) : A \/ B := or_intror b.

Definition HA.or_e (A B C : Prop) (h : A \/ B) (f : A -> C) (g : B -> C) : C := or_ind f g h.

Definition HA.ex_i (P : nat -> Prop) (t : nat) (h : P t) : exists x, P x := ex_intro P t h.

Definition HA.ex_e (P : nat -> Prop) (C : Prop) (h : exists x, P x) (f : forall x, P x -> C) : C :=
  ex_ind f h.

Definition HA.rewrite (P : nat -> Prop) (s t : nat) (e : s = t) (h : P s) : P t := eq_ind s P h t e.

Definition HA.rewrite_back (P : nat -> Prop) (s t : nat) (e : s = t) : P t -> P s :=
  HA.rewrite (fun x => P x -> P s) s t e (fun h => h).

Definition HA.induction (P : nat -> Prop) (z : P 0) (s : forall x, P x -> P (S x)) (t : nat) :
    P t :=
  nat_ind P z s t.

Definition HA.under (f : nat -> nat) (s t : nat) (e : s = t) : f s = f t :=
  HA.rewrite (fun x => f s = f x) s t e eq_refl.

Definition HA.zero_ne_succ (t : nat) : ~0 = S t :=
  fun e => HA.rewrite (nat_rect (fun _ => Prop) True (fun _ _ => False)) 0 (S t) e I.

Definition HA.succ_inj (s t : nat) : S s = S t -> s = t := HA.under Nat.pred (S s) (S t).

Definition HA.add_zero : forall s, s + 0 = s :=
  HA.induction (fun s => s + 0 = s) eq_refl (fun s => HA.under S (s + 0) s).

Definition HA.add_succ (s t : nat) : s + S t = S (s + t) :=
  HA.induction (fun s => s + S t = S (s + t)) eq_refl (fun s => HA.under S (s + S t) (S (s + t))) s.

Definition HA.mul_zero : forall s, s * 0 = 0 :=
  HA.induction (fun s => s * 0 = 0) eq_refl (fun _ ih => ih).

Definition HA.shift (a b c : nat) : S (a + (b + c)) = a + b + S c :=
  HA.induction (fun a => S (a + (b + c)) = a + b + S c)
    (HA.rewrite_back (fun x => S (b + c) = x) _ _ (HA.add_succ b c) eq_refl)
    (fun a => HA.under S (S (a + (b + c))) (a + b + S c)) a.

Definition HA.mul_succ (s t : nat) : s * S t = s * t + s :=
  HA.induction (fun s => s * S t = s * t + s) eq_refl
    (fun s ih => HA.rewrite_back (fun x => S (t + x) = t + s * t + S s) _ _ ih
      (HA.shift t (s * t) s)) s.

Definition HA.lt_unfold (x : nat) : forall y, x < y -> exists z, y = x + S z :=
  le_ind (S x) (fun y => exists z, y = x + S z)
    (HA.ex_i (fun z => S x = x + S z) 0
      (HA.induction (fun x => S x = x + 1) eq_refl (fun x => HA.under S (S x) (x + 1)) x))
    (fun y _ ih => HA.ex_e _ _ ih (fun z e => HA.ex_i (fun z => S y = x + S z) (S z)
      (HA.rewrite_back (fun w => S y = w) _ _ (HA.add_succ x (S z)) (HA.under S _ _ e)))).

Definition HA.le_unfold (x : nat) : forall y, x <= y -> x < S y :=
  le_ind x (fun y => x < S y) (le_n (S x)) (fun y _ => le_S (S x) (S y)).

Definition HA.lt_fold (x y : nat) (h : exists z, y = x + S z) : x < y :=
  HA.ex_e _ _ h (fun z e => HA.rewrite_back (lt x) _ _ e
    (HA.induction (fun x => x < x + S z)
      (HA.le_unfold 0 z (HA.induction (le 0) (le_n 0) (le_S 0) z))
      (fun x => HA.le_unfold (S x) (x + S z)) x)).

Definition HA.le_fold (x y : nat) : x < S y -> x <= y :=
  le_ind (S x) (fun y => x <= Nat.pred y) (le_n x)
    (fun y _ => HA.induction (fun y => x <= Nat.pred y -> x <= y) (fun ih => ih)
      (fun y _ => le_S x y) y) (S y).

Definition HA.by_contradiction (A : Prop) (f : ~A -> A) : A :=
  HA.or_e _ _ A (Classical_Prop.classic A) (fun a => a) f.

Definition HA.or_else (A B : Prop) (f : ~A -> B) : A \/ B :=
  HA.or_e _ _ (A \/ B) (Classical_Prop.classic A) (fun a => or_introl a) (fun k => or_intror (f k)).

Definition HA.meant {W : Prop} (M : Prop) (e : W <-> M) : W -> M := HA.and_1 _ _ e.

Definition HA.written {W : Prop} (M : Prop) (e : W <-> M) : M -> W := HA.and_2 _ _ e.

Definition HA.same {A : Prop} : A <-> A := conj (fun a => a) (fun a => a).

Definition HA.true_congr : True <-> (False -> False) := conj (fun _ h => h) (fun _ => I).

Definition HA.and_congr {A B C D : Prop} (e : A <-> C) (f : B <-> D) : A /\ B <-> C /\ D :=
  conj (and_ind (fun a b => conj (HA.meant C e a) (HA.meant D f b)))
    (and_ind (fun c d => conj (HA.written C e c) (HA.written D f d))).

Definition HA.or_congr {A B C D : Prop} (e : A <-> C) (f : B <-> D) : A \/ B <-> C \/ D :=
  conj (or_ind (fun a => or_introl (HA.meant C e a)) (fun b => or_intror (HA.meant D f b)))
    (or_ind (fun c => or_introl (HA.written C e c)) (fun d => or_intror (HA.written D f d))).

Definition HA.imp_congr {A B C D : Prop} (e : A <-> C) (f : B <-> D) : (A -> B) <-> (C -> D) :=
  conj (fun h c => HA.meant D f (h (HA.written C e c)))
    (fun h a => HA.written D f (h (HA.meant C e a))).

Definition HA.iff_congr {A B C D : Prop} (e : A <-> C) (f : B <-> D) :
    (A <-> B) <-> (C -> D) /\ (D -> C) :=
  HA.and_congr (HA.imp_congr e f) (HA.imp_congr f e).

Definition HA.all_congr {A : Type} {P Q : A -> Prop} (e : forall x, P x <-> Q x) :
    (forall x, P x) <-> (forall x, Q x) :=
  conj (fun h x => HA.meant _ (e x) (h x)) (fun h x => HA.written _ (e x) (h x)).

Definition HA.ex_congr {A : Type} {P Q : A -> Prop} (e : forall x, P x <-> Q x) :
    (exists x, P x) <-> (exists x, Q x) :=
  conj (ex_ind (fun x p => ex_intro Q x (HA.meant _ (e x) p)))
    (ex_ind (fun x q => ex_intro P x (HA.written _ (e x) q))).
