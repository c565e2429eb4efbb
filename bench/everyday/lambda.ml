(* The twin of lambda.trs. *)
type t = Var of int | Lam of t | App of t * t
type v = Closure of t * v list | Level of int | Stuck of v * v
let rec look n = function v :: e -> if n = 0 then v else look (n - 1) e | [] -> assert false
let rec value t e = match t with Var n -> look n e | Lam b -> Closure (b, e) | App (f, a) -> apply (value f e) (value a e)
and apply f v = match f with Closure (b, e) -> value b (v :: e) | _ -> Stuck (f, v)
let rec quote d = function
  | Closure (b, e) -> Lam (quote (d + 1) (value b (Level d :: e)))
  | Level l -> Var (d - l - 1)
  | Stuck (f, a) -> App (quote d f, quote d a)
let rec size t n = match t with Var _ -> n + 1 | Lam b -> size b (n + 1) | App (f, a) -> size a (size f (n + 1))
let rec body n = if n = 0 then Var 0 else App (Var 1, body (n - 1))
let church n = Lam (Lam (body n))
let rec rounds n a = if n = 0 then a else rounds (n - 1) (size (quote 0 (value (App (church 6, church (3 + a mod 3))) [])) a)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 0)
