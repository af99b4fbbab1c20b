Inductive HA.T : Set :=
  HA.Zero | HA.Num (n : nat) | HA.Atom (i : nat) | HA.Succ (a : HA.T) | HA.Add (a b : HA.T)
  | HA.Mul (a b : HA.T)
  | HA.Pow (a : HA.T) (n : nat).

Definition HA.v0 : HA.T := HA.Atom 0.

Definition HA.v1 : HA.T := HA.Atom 1.

Definition HA.v2 : HA.T := HA.Atom 2.

Definition HA.v3 : HA.T := HA.Atom 3.

Definition HA.v4 : HA.T := HA.Atom 4.

Definition HA.v5 : HA.T := HA.Atom 5.

Definition HA.one : HA.T := HA.Num 1.

Definition HA.two : HA.T := HA.Num 2.

Definition HA.nothing (i : nat) : nat := 0.

Definition HA.before (t : nat) (r : nat -> nat) (i : nat) : nat :=
  match i with 0 => t | S j => r j end.
Strategy expand [HA.before].

Fixpoint HA.denote (r : nat -> nat) (e : HA.T) : nat :=
  match e with
  | HA.Zero => 0
  | HA.Num n => n
  | HA.Atom i => r i
  | HA.Succ a => S (HA.denote r a)
  | HA.Add a b => HA.denote r a + HA.denote r b
  | HA.Mul a b => HA.denote r a * HA.denote r b
  | HA.Pow a n => Nat.pow (HA.denote r a) n
  end.
Strategy expand [HA.denote].

Inductive HA.P : Set := HA.Empty | HA.Constant (n : nat) | HA.Horner (a b : HA.P).

Fixpoint HA.at_atoms (p : HA.P) (r : nat -> nat) : nat :=
  match p with
  | HA.Empty => 0
  | HA.Constant n => n
  | HA.Horner a b => HA.at_atoms a (fun i => r (S i)) + HA.at_atoms b r * r 0
  end.

Fixpoint HA.add_constant (m : nat) (q : HA.P) : HA.P :=
  match q with
  | HA.Empty => HA.Constant m
  | HA.Constant n => HA.Constant (m + n)
  | HA.Horner c d => HA.Horner (HA.add_constant m c) d
  end.

Definition HA.add_constant_right (m : nat) :
    forall q r, HA.at_atoms (HA.add_constant m q) r = m + HA.at_atoms q r :=
  HA.P_ind (fun q => forall r, HA.at_atoms (HA.add_constant m q) r = m + HA.at_atoms q r)
    (fun _ => HA.flip (HA.add_zero m)) (fun _ _ => eq_refl)
    (fun c ih d _ r => HA.link (HA.both (ih (fun i => r (S i))) eq_refl)
      (HA.add_assoc m _ (HA.at_atoms d r * r 0))).

Fixpoint HA.merge (p q : HA.P) : HA.P :=
  match p, q with
  | HA.Empty, _ => q
  | HA.Constant m, _ => HA.add_constant m q
  | HA.Horner _ _, HA.Empty => p
  | HA.Horner _ _, HA.Constant n => HA.add_constant n p
  | HA.Horner a b, HA.Horner c d => HA.Horner (HA.merge a c) (HA.merge b d)
  end.

Definition HA.merge_right :
    forall p q r, HA.at_atoms (HA.merge p q) r = HA.at_atoms p r + HA.at_atoms q r :=
  HA.P_ind (fun p => forall q r, HA.at_atoms (HA.merge p q) r = HA.at_atoms p r + HA.at_atoms q r)
    (fun _ _ => eq_refl) HA.add_constant_right
    (fun a iha b ihb q r => let p := HA.Horner a b in
      match q return HA.at_atoms (HA.merge p q) r = HA.at_atoms p r + HA.at_atoms q r with
      | HA.Empty => HA.flip (HA.add_zero (HA.at_atoms p r))
      | HA.Constant n => HA.link (HA.add_constant_right n p r) (HA.add_comm n (HA.at_atoms p r))
      | HA.Horner c d => HA.link
        (HA.both (iha c (fun i => r (S i)))
          (HA.link (HA.inside (fun x => x * r 0) (ihb d r)) (HA.add_mul _ _ (r 0))))
        (HA.shuffle _ _ _ _)
      end).

Definition HA.spread {a b c d x y : nat} (e : c = a * y) (f : d = b * y) :
    c + d * x = (a + b * x) * y :=
  HA.link (HA.both e (HA.link (HA.link (HA.inside (fun z => z * x) f) (HA.mul_assoc b y x))
      (HA.link (HA.inside (Nat.mul b) (HA.mul_comm y x)) (HA.flip (HA.mul_assoc b x y)))))
    (HA.flip (HA.add_mul a (b * x) y)).

Fixpoint HA.stretch (k : nat) (p : HA.P) : HA.P :=
  match p with
  | HA.Empty => HA.Empty
  | HA.Constant n => HA.Constant (n * k)
  | HA.Horner a b => HA.Horner (HA.stretch k a) (HA.stretch k b)
  end.

Definition HA.stretch_right (k : nat) :
    forall p r, HA.at_atoms (HA.stretch k p) r = HA.at_atoms p r * k :=
  HA.P_ind (fun p => forall r, HA.at_atoms (HA.stretch k p) r = HA.at_atoms p r * k)
    (fun _ => eq_refl)
    (fun _ _ => eq_refl) (fun a iha b ihb r =>
      HA.spread (x := r 0) (iha (fun i => r (S i))) (ihb r)).

Fixpoint HA.raise (i : nat) : HA.P -> HA.P :=
  match i with
  | 0 => fun p => match p with HA.Empty => HA.Empty | _ => HA.Horner HA.Empty p end
  | S j => fix again p :=
    match p with
    | HA.Empty => HA.Empty
    | HA.Constant _ => HA.Horner (HA.raise j p) HA.Empty
    | HA.Horner a b => HA.Horner (HA.raise j a) (again b)
    end
  end.

Definition HA.raise_right : forall i p r, HA.at_atoms (HA.raise i p) r = HA.at_atoms p r * r i :=
  HA.induction (fun i => forall p r, HA.at_atoms (HA.raise i p) r = HA.at_atoms p r * r i)
    (fun p r => match p with HA.Empty => eq_refl | _ => eq_refl end)
    (fun j ih => HA.P_ind
      (fun p => forall r, HA.at_atoms (HA.raise (S j) p) r = HA.at_atoms p r * r (S j))
      (fun _ => eq_refl) (fun n r =>
        HA.link (HA.add_zero _) (ih (HA.Constant n) (fun i => r (S i))))
      (fun a _ b ihb r => HA.spread (x := r 0) (ih a (fun i => r (S i))) (ihb r))).

Fixpoint HA.expand (e : HA.T) (p : HA.P) : HA.P :=
  match e with
  | HA.Zero => HA.Empty
  | HA.Num n => HA.stretch n p
  | HA.Atom i => HA.raise i p
  | HA.Succ a => HA.merge (HA.expand a p) p
  | HA.Add a b => HA.merge (HA.expand a p) (HA.expand b p)
  | HA.Mul a b => HA.expand b (HA.expand a p)
  | HA.Pow a n => nat_rec (fun _ => HA.P) p (fun _ => HA.expand a) n
  end.

Definition HA.expand_right (r : nat -> nat) :
    forall e p, HA.at_atoms (HA.expand e p) r = HA.at_atoms p r * HA.denote r e :=
  HA.T_ind (fun e => forall p, HA.at_atoms (HA.expand e p) r = HA.at_atoms p r * HA.denote r e)
    (fun p => HA.flip (HA.mul_zero _)) (fun n p => HA.stretch_right n p r)
      (fun i p => HA.raise_right i p r)
    (fun a ih p => HA.link (HA.link (HA.merge_right (HA.expand a p) p r) (HA.both (ih p) eq_refl))
      (HA.flip (HA.mul_succ _ (HA.denote r a))))
    (fun a iha b ihb p => HA.link
      (HA.link (HA.merge_right (HA.expand a p) (HA.expand b p) r) (HA.both (iha p) (ihb p)))
      (HA.flip (HA.mul_add _ (HA.denote r a) (HA.denote r b))))
    (fun a iha b ihb p =>
      HA.link (HA.link (ihb (HA.expand a p)) (HA.inside (fun x => x * HA.denote r b) (iha p)))
      (HA.mul_assoc _ (HA.denote r a) (HA.denote r b)))
    (fun a iha n p => let x := HA.denote r a in
      HA.induction (fun n =>
        HA.at_atoms (HA.expand (HA.Pow a n) p) r = HA.at_atoms p r * Nat.pow x n)
        (HA.flip (HA.link (HA.mul_comm _ 1) (HA.add_zero _)))
        (fun n ih => HA.link (HA.link (iha (HA.expand (HA.Pow a n) p))
          (HA.inside (fun y => y * x) ih))
          (HA.link (HA.mul_assoc _ (Nat.pow x n) x)
            (HA.inside (Nat.mul _) (HA.mul_comm (Nat.pow x n) x)))) n).

Fixpoint HA.alike (p q : HA.P) (C : Prop) : Prop :=
  match p, q with
  | HA.Empty, HA.Empty => C
  | HA.Constant m, HA.Constant n => if Nat.eqb m n then C else False
  | HA.Horner a b, HA.Horner c d => HA.alike a c (HA.alike b d C)
  | _, _ => False
  end.

Definition HA.alike_right :
    forall p q C r, HA.alike p q C -> HA.at_atoms p r = HA.at_atoms q r /\ C :=
  HA.P_ind (fun p => forall q C r, HA.alike p q C -> HA.at_atoms p r = HA.at_atoms q r /\ C)
    (fun q C r => match q with HA.Empty => conj eq_refl | _ => False_ind _ end)
    (fun m q C r => match q with HA.Constant n => HA.eqb_equal C m n | _ => False_ind _ end)
    (fun a iha b ihb q C r =>
      match q return HA.alike (HA.Horner a b) q C ->
        HA.at_atoms (HA.Horner a b) r = HA.at_atoms q r /\ C with
      | HA.Horner c d => fun h => and_ind (fun e rest => and_ind (fun f =>
        conj (HA.both e (HA.inside (fun x => x * r 0) f))) (ihb d C r rest))
          (iha c _ (fun i => r (S i)) h)
      | _ => False_ind _
      end).

Definition HA.computed : True := I.

Definition HA.identical (a b : HA.T) : Prop :=
  HA.alike (HA.expand a (HA.Constant 1)) (HA.expand b (HA.Constant 1)) True.

Definition HA.ring (r : nat -> nat) (a b : HA.T) (h : HA.identical a b) :
    HA.denote r a = HA.denote r b :=
  let whole e := HA.link (HA.expand_right r e (HA.Constant 1)) (HA.add_zero (HA.denote r e)) in
  HA.link (HA.flip (whole a))
    (HA.link (and_ind (fun e _ => e) (HA.alike_right _ _ True r h)) (whole b)).
