(* The twin of infer.trs. *)
type expr = Var of string | Lam of string * expr | App of expr * expr | Let of string * expr * expr
type ty = Tvar of int | Bound of int | List of ty | Fn of ty * ty | Pair of ty * ty
type scheme = Forall of int * ty
type env = Empty | Bind of string * scheme * env
type subst = Leaf | Node of ty option * subst * subst

let rec find k = function
  | Leaf -> None
  | Node (b, l, r) -> if k = 1 then b else find (k lsr 1) (if k land 1 = 0 then l else r)
let rec store k t = function
  | Leaf -> store k t (Node (None, Leaf, Leaf))
  | Node (b, l, r) ->
    if k = 1 then Node (Some t, l, r)
    else if k land 1 = 0 then Node (b, store (k lsr 1) t l, r)
    else Node (b, l, store (k lsr 1) t r)
let rec walk t s = match t with
  | Tvar v -> (match find v s with Some u -> walk u s | None -> t)
  | _ -> t
let rec occurs v t s = match t with
  | Tvar w -> (match find w s with Some u -> occurs v u s | None -> v = w)
  | List a -> occurs v a s
  | Fn (a, b) | Pair (a, b) -> occurs v a s || occurs v b s
  | Bound _ -> false
let rec unify a b s = match walk a s, walk b s with
  | Tvar v, Tvar w when v = w -> s
  | Tvar v, t | t, Tvar v -> if occurs v t s then failwith "circular type" else store v t s
  | List a, List b -> unify a b s
  | Fn (a, b), Fn (c, d) | Pair (a, b), Pair (c, d) -> unify b d (unify a c s)
  | _ -> failwith "type error"

let rec lookup x = function
  | Bind (y, p, e) -> if String.equal x y then p else lookup x e
  | Empty -> raise Not_found
let rec fresh t n = match t with
  | Bound i -> Tvar (n + i)
  | List a -> List (fresh a n)
  | Fn (a, b) -> Fn (fresh a n, fresh b n)
  | Pair (a, b) -> Pair (fresh a n, fresh b n)
  | Tvar _ -> t
let rec in_env v e s = match e with
  | Empty -> false
  | Bind (_, Forall (_, t), e) -> occurs v t s || in_env v e s
let rec index (v : int) = function [] -> -1 | w :: vs -> if v = w then List.length vs else index v vs
let rec generic t e s vs = match walk t s with
  | Tvar v -> if index v vs < 0 && not (in_env v e s) then v :: vs else vs
  | List a -> generic a e s vs
  | Fn (a, b) | Pair (a, b) -> generic b e s (generic a e s vs)
  | Bound _ -> vs
let rec close t s vs = match walk t s with
  | Tvar v as t -> let i = index v vs in if i < 0 then t else Bound i
  | List a -> List (close a s vs)
  | Fn (a, b) -> Fn (close a s vs, close b s vs)
  | Pair (a, b) -> Pair (close a s vs, close b s vs)
  | t -> t
let generalise t e s = let vs = generic t e s [] in Forall (List.length vs, close t s vs)
let rec infer x e s n = match x with
  | Var x -> let Forall (k, t) = lookup x e in fresh t n, s, n + k
  | Lam (x, b) -> let v = Tvar n in let t, s, n = infer b (Bind (x, Forall (0, v), e)) s (n + 1) in Fn (v, t), s, n
  | App (f, a) ->
    let t, s, n = infer f e s n in
    let u, s, n = infer a e s n in
    let v = Tvar n in
    v, unify t (Fn (u, v)) s, n + 1
  | Let (x, a, b) -> let t, s, n = infer a e s n in infer b (Bind (x, generalise t e s, e)) s n

let prelude =
  let a = Bound 0 and b = Bound 1 and c = Bound 2 in
  List.fold_right (fun (x, k, t) e -> Bind (x, Forall (k, t), e))
    [ "f", 1, Fn (a, a); "tail", 1, Fn (List a, List a); "head", 1, Fn (List a, a);
      "cons", 1, Fn (a, Fn (List a, List a)); "pair", 2, Fn (a, Fn (b, Pair (a, b)));
      "first", 2, Fn (Pair (a, b), a); "compose", 3, Fn (Fn (b, c), Fn (Fn (a, b), Fn (a, c))) ] Empty
let next s = (s * 48271 + 11) mod 2147483647
let call f a b = App (App (Var f, a), b)
let rec program d s =
  if d = 0 then Var (if s mod 3 = 0 then "tail" else "f") else
    let f = program (d - 1) (next s) and g = program (d - 1) (next (s + 1)) in
    match s mod 4 with
    | 0 -> call "compose" f g
    | 1 -> Let ("f", f, g)
    | 2 -> Lam ("x", call "cons" (App (Var "head", App (f, Var "x"))) (App (g, Var "x")))
    | _ -> Lam ("y", App (Var "first", call "pair" (App (f, Var "y")) g))
let rec weight = function List a -> weight a + 2 | Fn (a, b) -> weight a * 3 + weight b | _ -> 1
let rec rounds n r a =
  if n = 0 then a else
    let t, s, k = infer (program 7 r) prelude Leaf 1 in
    let Forall (_, u) = generalise t Empty s in
    rounds (n - 1) (next (r + 2)) ((a * 31 + weight u + k) mod 1000003)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 1 0)
