(* The twin of tree.trs. *)
type c = Red | Black
type t = Leaf | Node of c * t * int * t
let balance c l x r = match c, l, x, r with
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d) | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | _ -> Node (c, l, x, r)
let rec ins (k : int) t = match t with
  | Leaf -> Node (Red, Leaf, k, Leaf)
  | Node (c, l, x, r) -> if k < x then balance c (ins k l) x r else if x < k then balance c l x (ins k r) else t
let insert k t = match ins k t with Node (_, l, x, r) -> Node (Black, l, x, r) | Leaf -> Leaf
let rec fill n s t = if n = 0 then t else fill (n - 1) ((s * 48271 + 11) mod 2147483647) (insert s t)
let rec total t a = match t with Leaf -> a | Node (_, l, k, r) -> total r ((total l a * 3 + k) mod 1000003)
let () = Printf.printf "%d\n" (total (fill (int_of_string Sys.argv.(1)) 1 Leaf) 0)
