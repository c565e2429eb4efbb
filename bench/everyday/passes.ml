(* The twin of passes.trs. *)
type expr =
  | Num of int | Slot of int | Var of string | Add of expr * expr | Mul of expr * expr
  | Let of string * expr * expr | Frame of expr * expr
type op = Push of int | Load of int | Add_const of int | Mul_const of int | Add_slot of int | Plus | Times | Enter | Leave

let next s = (s * 48271 + 11) mod 2147483647
let name = function 0 -> "i" | 1 -> "count" | 2 -> "offset" | 3 -> "tmp" | _ -> "level"
let branch k a b = if k < 4 then Let (name k, a, b) else if k < 9 then Add (a, b) else Mul (a, b)
let rec tree n s =
  if n = 1 then (if s mod 2 = 0 then Num (s mod 11) else Var (name (s mod 5)))
  else let k = 1 + s mod (n - 1) in branch (next s mod 13) (tree k (next (s + 1))) (tree (n - k) (next (s + 2)))

let rec place x e i p = match e with [] -> Num p | y :: e -> if String.equal x y then Slot i else place x e (i + 1) p
let rec resolve t e p = match t with
  | Var x -> place x e 0 p
  | Add (a, b) -> Add (resolve a e p, resolve b e p)
  | Mul (a, b) -> Mul (resolve a e p, resolve b e p)
  | Let (x, a, b) -> Frame (resolve a e p, resolve b (x :: e) p)
  | _ -> t

let rec sum a b = match a, b with
  | Num m, Num n -> Num ((m + n) land 65535)
  | Num _, _ -> sum b a
  | _, Num 0 -> a
  | Add (a, Num m), Num n -> Add (a, Num ((m + n) land 65535))
  | _ -> Add (a, b)
let rec product a b = match a, b with
  | Num m, Num n -> Num (m * n land 65535)
  | Num _, _ -> product b a
  | _, Num 1 -> a
  | _ -> Mul (a, b)
let rec fold = function
  | Add (a, b) -> sum (fold a) (fold b)
  | Mul (a, b) -> product (fold a) (fold b)
  | Frame (a, b) -> Frame (fold a, fold b)
  | t -> t

let improve o c = match o, c with
  | Push n, Plus :: c -> Add_const n :: c
  | Push n, Times :: c -> Mul_const n :: c
  | Load i, Plus :: c -> Add_slot i :: c
  | _ -> o :: c
let rec emit t c = match t with
  | Num n -> improve (Push n) c
  | Slot i -> improve (Load i) c
  | Add (a, b) -> emit a (emit b (Plus :: c))
  | Mul (a, b) -> emit a (emit b (Times :: c))
  | Frame (a, b) -> emit a (Enter :: emit b (Leave :: c))
  | Var _ | Let _ -> assert false

let opcode = function
  | Plus -> 1 | Times -> 2 | Enter -> 3 | Leave -> 4
  | Push n -> n + 5 | Load i -> i + 6 | Add_slot i -> i + 7 | Add_const n -> n + 8 | Mul_const n -> n + 9
let rec checksum c a = match c with [] -> a | o :: c -> checksum c ((a * 31 + opcode o) mod 1000003)
let rec builds p t a = if p = 0 then a else builds (p - 1) t (checksum (emit (fold (resolve t [] p)) []) a)
let () = Printf.printf "%d\n" (builds 4 (tree (int_of_string Sys.argv.(1)) 123456789) 0)
