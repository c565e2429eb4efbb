(* The twin of lists.trs, on OCaml's lists. *)
let rec copies n x rest = if n = 0 then rest else x :: copies (n - 1) x rest
let rec range m n = if m = n then [] else m :: range (m + 1) n

let rec encode xs table = match xs with [] -> [] | x :: xs -> seek x xs 0 [] table
and seek (x : int) xs i before = function
  | [] -> raise Not_found
  | y :: after ->
    if x = y then i :: encode xs (x :: List.rev_append before after) else seek x xs (i + 1) (y :: before) after
let rec to_front i table = match table with
  | x :: xs when i > 0 -> (match to_front (i - 1) xs with y :: ys -> y :: x :: ys | [] -> raise Not_found)
  | _ -> table
let rec decode is table = match is with
  | [] -> []
  | i :: is -> let table = to_front i table in List.hd table :: decode is table

let rec runs = function [] -> [] | x :: xs -> extend x 1 xs
and extend (x : int) n = function y :: xs when x = y -> extend x (n + 1) xs | xs -> (x, n) :: runs xs
let rec expand = function [] -> [] | (x, n) :: rs -> copies n x (expand rs)

let rec add (x : int) n = function
  | [] -> [x, n]
  | (y, m as count) :: counts -> if x = y then (x, m + n) :: counts else count :: add x n counts
let tally rs = List.fold_left (fun counts (x, n) -> add x n counts) [] rs

let next s = (s * 48271 + 11) mod 2147483647
let rec message n s last =
  if n = 0 then [] else let x = if s mod 3 = 0 then s mod 26 else last in x :: message (n - 1) (next s) x

let checksum counts a = List.fold_left (fun a (x, n) -> (a * 31 + x * n) mod 1000003) a counts
let rec rounds n s a =
  if n = 0 then a else
    let m = message 500 s 0 and table = range 0 26 in
    let rs = runs (encode m table) in
    assert (List.equal Int.equal (decode (expand rs) table) m);
    rounds (n - 1) (next (s + 1)) (checksum (tally rs) a)
let () = Printf.printf "%d\n" (rounds (int_of_string Sys.argv.(1)) 1 0)
