(* The twin of graph.trs. *)
type 'a map = Leaf | Node of int * 'a map * int * 'a * 'a map
type 'a queue = Queue of 'a list * 'a list

let rec get k = function
  | Leaf -> None
  | Node (_, l, x, v, r) -> if k < x then get k l else if x < k then get k r else Some v
let skew = function
  | Node (h, Node (g, a, x, v, b), y, w, c) when g = h -> Node (h, a, x, v, Node (h, b, y, w, c))
  | t -> t
let split = function
  | Node (h, a, x, v, Node (_, b, y, w, (Node (g, _, _, _, _) as c))) when g = h -> Node (h + 1, Node (h, a, x, v, b), y, w, c)
  | t -> t
let rec put k v = function
  | Leaf -> Node (1, Leaf, k, v, Leaf)
  | Node (h, l, x, w, r) ->
    if k < x then split (skew (Node (h, put k v l, x, w, r)))
    else if x < k then split (skew (Node (h, l, x, w, put k v r)))
    else Node (h, l, k, v, r)

let enqueue x (Queue (front, back)) = Queue (front, x :: back)
let rec dequeue = function
  | Queue ([], []) -> None
  | Queue ([], back) -> dequeue (Queue (List.rev back, []))
  | Queue (x :: front, back) -> Some (x, Queue (front, back))

let next s = (s * 48271 + 11) mod 2147483647
let rec targets k n s = if k = 0 then [] else s mod n :: targets (k - 1) n (next s)
let rec graph v n s g = if v = n then g else graph (v + 1) n (next (s + 1)) (put v (targets (2 + v mod 5) n s) g)

let rec search g q seen = match dequeue q with
  | Some ((v, d), q) -> visit (Option.get (get v g)) (d + 1) g q seen
  | None -> seen
and visit ws d g q seen = match ws with
  | [] -> search g q seen
  | w :: ws -> match get w seen with
    | None -> visit ws d g (enqueue (w, d) q) (put w d seen)
    | Some _ -> visit ws d g q seen
let distances v g = search g (Queue ([v, 0], [])) (put v 0 Leaf)

let rec checksum t a = match t with Leaf -> a | Node (_, l, _, d, r) -> checksum r ((checksum l a * 31 + d) mod 1000003)
let rec searches k n g a = if k = 0 then a else searches (k - 1) n g (checksum (distances (a mod n) g) a)
let () = let n = int_of_string Sys.argv.(1) in Printf.printf "%d\n" (searches 3 n (graph 0 n 1 Leaf) 0)
