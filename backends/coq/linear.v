Inductive HA.Rows : Set := HA.last | HA.multiple (k a b : HA.T) (rest : HA.Rows).

Definition HA.row : HA.T -> HA.T -> HA.Rows -> HA.Rows := HA.multiple HA.one.

Fixpoint HA.lower (l : HA.Rows) : HA.T :=
  match l with HA.last => HA.Zero | HA.multiple k a _ m => HA.Add (HA.Mul k a) (HA.lower m) end.

Fixpoint HA.upper (l : HA.Rows) : HA.T :=
  match l with HA.last => HA.Zero | HA.multiple k _ b m => HA.Add (HA.Mul k b) (HA.upper m) end.

Fixpoint HA.granted (R : nat -> nat -> Prop) (r : nat -> nat) (C : Prop) (l : HA.Rows) : Prop :=
  match l with
  | HA.last => C
  | HA.multiple _ a b m => R (HA.denote r a) (HA.denote r b) -> HA.granted R r C m
  end.
Strategy expand [HA.granted].

Definition HA.summed (R Q : nat -> nat -> Prop) (zero : Q 0 0)
    (more : forall k a b c d, R a b -> Q c d -> Q (k * a + c) (k * b + d)) r (C : Prop) :
    forall l, (Q (HA.denote r (HA.lower l)) (HA.denote r (HA.upper l)) -> C) ->
      HA.granted R r C l :=
  HA.Rows_ind
    (fun l => (Q (HA.denote r (HA.lower l)) (HA.denote r (HA.upper l)) -> C) -> HA.granted R r C l)
    (fun f => f zero) (fun k _ _ _ ih f h => ih (fun g => f (more (HA.denote r k) _ _ _ _ h g))).

Definition HA.cancel (a b : nat) : forall c, c + a = c + b -> a = b :=
  HA.induction (fun c => c + a = c + b -> a = b) (fun e => e)
    (fun c ih e => ih (HA.succ_inj (c + a) (c + b) e)).

Definition HA.gap (a : nat) : forall b, a <= b -> exists z, b = z + a :=
  le_ind a (fun b => exists z, b = z + a) (ex_intro _ 0 eq_refl)
    (fun b _ ih => HA.ex_e _ _ ih (fun z e => ex_intro _ (S z) (HA.inside S e))).

Definition HA.of_gap (a z b : nat) (e : z + a = b) : a <= b :=
  HA.rewrite (le a) _ _ e (HA.induction (fun z => a <= z + a) (le_n a) (fun z => le_S a (z + a)) z).

Definition HA.weaken {a b : nat} (e : a = b) : a <= b := HA.of_gap a 0 b e.

Definition HA.gap_of_sum (k a b c d : nat) (p : a <= b) (q : exists z, d = z + c) :
    exists z, k * b + d = z + (k * a + c) :=
  HA.ex_e _ _ (HA.gap a b p) (fun y e => HA.ex_e _ _ q (fun z g => ex_intro _ (k * y + z)
    (HA.link (HA.both (HA.link (HA.inside (Nat.mul k) e) (HA.mul_add k y a)) g)
      (HA.shuffle (k * y) (k * a) z c)))).

Definition HA.apart (a b d low up z : nat) (e : up = z + low) (g : up + (d + a) = low + b) :
    a <= b :=
  HA.of_gap a (z + d) b (HA.link (HA.add_assoc z d a) (HA.cancel _ b low
    (HA.link (HA.link (HA.add_swap low z (d + a))
      (HA.flip (HA.link (HA.inside (fun x => x + (d + a)) e) (HA.add_assoc z low (d + a))))) g))).

Definition HA.bounded (r : nat -> nat) (l : HA.Rows) (a b d : HA.T) (C : Prop)
    (h : HA.identical (HA.Add (HA.upper l) (HA.Add d a)) (HA.Add (HA.lower l) b))
    (f : HA.denote r a <= HA.denote r b -> C) : HA.granted le r C l :=
  HA.summed le (fun low up => exists z, up = z + low) (ex_intro _ 0 eq_refl) HA.gap_of_sum r C l
    (fun q => HA.ex_e _ _ q
      (fun z e => f (HA.apart _ _ (HA.denote r d) _ _ z e (HA.ring r _ _ h)))).

Definition HA.at_most (r : nat -> nat) (l : HA.Rows) (a b d : HA.T)
    (h : HA.identical (HA.Add (HA.upper l) (HA.Add d a)) (HA.Add (HA.lower l) b)) :
    HA.granted le r (HA.denote r a <= HA.denote r b) l :=
  HA.bounded r l a b d _ h (fun p => p).

Definition HA.refuted (r : nat -> nat) (l : HA.Rows) (d : HA.T)
    (h : HA.identical (HA.Add (HA.upper l) (HA.Add d HA.one)) (HA.Add (HA.lower l) HA.Zero)) :
    HA.granted le r False l :=
  HA.bounded r l HA.one HA.Zero d False h (fun p =>
    HA.ex_e _ _ (HA.gap 1 0 p) (fun z e => HA.zero_ne_succ z (HA.link e (HA.add_comm z 1)))).

Definition HA.equated (r : nat -> nat) (l : HA.Rows) (a b : HA.T)
    (h : HA.identical (HA.Add (HA.upper l) a) (HA.Add (HA.lower l) b)) :
    HA.granted (@eq nat) r (HA.denote r a = HA.denote r b) l :=
  HA.summed (@eq nat) (@eq nat) eq_refl
    (fun k _ _ _ _ e f => HA.both (HA.inside (Nat.mul k) e) f) r _ l
    (fun e => HA.cancel _ _ (HA.denote r (HA.lower l))
      (HA.link (HA.inside (fun x => x + HA.denote r a) e) (HA.ring r _ _ h))).

Definition HA.succ_le_of_lt (x y : nat) (h : x < y) : S x <= y := h.

Definition HA.zero_or_succ : forall x, x = 0 \/ exists y, x = S y :=
  HA.induction (fun x => x = 0 \/ exists y, x = S y) (or_introl eq_refl)
    (fun x _ => or_intror (ex_intro _ x eq_refl)).

Definition HA.eq_or_lt (x : nat) : forall y, x <= y -> x = y \/ x < y :=
  le_ind x (fun y => x = y \/ x < y) (or_introl eq_refl)
    (fun y h _ => or_intror (HA.le_unfold x y h)).

Definition HA.le_or_gt (x y : nat) : x <= y \/ y < x :=
  HA.induction (fun x => x <= y \/ y < x) (or_introl (HA.induction (le 0) (le_n 0) (le_S 0) y))
    (fun x => or_ind
      (fun h => or_ind (fun e => or_intror (HA.rewrite (fun z => z < S x) x y e (le_n (S x))))
        (@or_introl _ _) (HA.eq_or_lt x y h))
      (fun h => or_intror (le_S (S y) x h))) x.

Definition HA.eq_or_apart (x y : nat) : x = y \/ x < y \/ y < x :=
  or_ind (fun h => or_ind (@or_introl _ _) (fun g => or_intror (or_introl g)) (HA.eq_or_lt x y h))
    (fun h => or_intror (or_intror h)) (HA.le_or_gt x y).

Definition HA.le_elim (x y : nat) (h : x <= y) : exists d, y = x + d :=
  HA.ex_e _ _ (HA.gap x y h) (fun d e => ex_intro _ d (HA.link e (HA.add_comm d x))).

Definition HA.le_add (a b c d : nat) (p : a <= b) (q : c <= d) : a + c <= b + d :=
  HA.ex_e _ _ (HA.gap a b p) (fun y e => HA.ex_e _ _ (HA.gap c d q) (fun z g =>
    HA.of_gap (a + c) (y + z) (b + d) (HA.flip (HA.link (HA.both e g) (HA.shuffle y a z c))))).

Definition HA.le_mul (a b k : nat) (p : a <= b) : k * a <= k * b :=
  HA.ex_e _ _ (HA.gap a b p) (fun y e =>
    HA.of_gap (k * a) (k * y) (k * b)
      (HA.flip (HA.link (HA.inside (Nat.mul k) e) (HA.mul_add k y a)))).
