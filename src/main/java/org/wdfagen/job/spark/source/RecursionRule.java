package org.wdfagen.job.spark.source;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.DynamicPruningSubquery;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.UnionLoop;
import org.apache.spark.sql.catalyst.rules.Rule;
import scala.PartialFunction;
import scala.runtime.AbstractPartialFunction;

/**
 * An optimizer rule that removes runtime filters from the plan of a recursive query. Spark adds one
 * to a scan that accepts them, and then fails when it analyzes the plan again for a round. It still
 * adds them to each round's own plan.
 */
final class RecursionRule extends Rule<LogicalPlan> {
  private static final RecursionRule INSTANCE = new RecursionRule();

  private RecursionRule() {}

  /** Adds the rule to a session, unless it is there. It needs Spark 4.1 or later. */
  static synchronized void addTo(SparkSession session) {
    ExperimentalMethods methods = session.experimental();
    if (!methods.extraOptimizations().contains(INSTANCE)) {
      methods.extraOptimizations_$eq(methods.extraOptimizations().toList().$colon$colon(INSTANCE));
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    PartialFunction<Expression, Expression> drop =
        replacing(DynamicPruningSubquery.class, filter -> Literal.TrueLiteral());
    return plan.transformDown(
        replacing(UnionLoop.class, loop -> loop.transformAllExpressions(drop)));
  }

  private static <T> PartialFunction<T, T> replacing(
      Class<? extends T> type, UnaryOperator<T> replace) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(T node) {
        return type.isInstance(node);
      }

      @Override
      @SuppressWarnings("unchecked")
      public <A extends T, B> B applyOrElse(A node, scala.Function1<A, B> otherwise) {
        return isDefinedAt(node) ? (B) replace.apply(node) : otherwise.apply(node);
      }
    };
  }
}
