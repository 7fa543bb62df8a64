using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Writes out "item for target in source if filter". A filter that depends on the inputs is a mask.</summary>
internal sealed class Comprehensions(
    Variables variables, Assigner assigner, Vectors vectors, Operators operators, StepBudget budget, Visitor visit)
{
    public Value Collect(Comprehension comprehension)
    {
        List<Value> items = [], mask = [];
        Frame outer = variables.Enter(variables.Current);
        Loop(0, Scalar.Always);
        variables.ReturnTo(outer);
        Vector all = vectors.Make(items, comprehension.At) with { IsList = true };
        bool keepsAll = mask.TrueForAll(kept => ReferenceEquals(kept, Scalar.Always));
        return keepsAll ? all : new Subset(all, vectors.Make(mask, comprehension.At));

        void Loop(int level, Value kept)
        {
            if (level == comprehension.Clauses.Count)
            {
                items.Add(visit(comprehension.Item));
                mask.Add(kept);
                return;
            }

            (Node target, Node source, Node? filter) = comprehension.Clauses[level];
            budget.Descend(source.At);
            foreach (Value item in vectors.Items(visit(source), source.At))
            {
                assigner.Assign(target, item);
                Scalar passes = filter is null ? Scalar.Always : visit(filter).AsScalar(filter.At);
                if (!passes.Operand.IsConstant)
                    Loop(level + 1, operators.Apply("and", kept, passes, source.At));
                else if (passes.Operand.Constant != 0)
                    Loop(level + 1, kept);
            }

            budget.Ascend();
        }
    }
}
