import type { ComponentChildren, VNode } from 'preact';
import type { Refusal } from '../../core/monitor/api.ts';
import { problemText, refusalText } from '../problem-words.ts';

interface FieldProps {
  label: string;
  name: string;
  value: string;
  onInput(value: string): void;
  /** `decimal` is text with a number pad, since a number input turns down a decimal comma. */
  type?: 'text' | 'decimal' | 'search' | 'date' | 'datetime-local';
  placeholder?: string | undefined;
  problem?: string | null | undefined;
}

export function Field({ label, name, value, onInput, type = 'decimal', placeholder, problem }: FieldProps): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        name={name}
        type={(type === 'decimal' ? 'text' : type) as 'text'}
        inputMode={type === 'decimal' ? 'decimal' : undefined}
        autocomplete="off"
        value={value}
        placeholder={placeholder}
        aria-invalid={Boolean(problem)}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      {problem && <strong class="problem">{problemText(problem)}</strong>}
    </label>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  name: string;
  value: T;
  options: Partial<Record<T, string>>;
  onInput(value: T): void;
}

export function Choice<T extends string>({ label, name, value, options, onInput }: ChoiceProps<T>): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <select name={name} value={value} onChange={(event) => onInput(event.currentTarget.value as T)}>
        {Object.entries<string | undefined>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Check(props: { label: string; name: string; value: boolean; onInput(value: boolean): void }): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        name={props.name}
        checked={props.value}
        onChange={(event) => props.onInput(event.currentTarget.checked)}
      />
      <span>{props.label}</span>
    </label>
  );
}

export function Form({ onSubmit, children }: { onSubmit(): void; children: ComponentChildren }): VNode {
  return (
    <form
      class="fields"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

export function Refused({ refusal }: { refusal: Refusal | null }): VNode | null {
  return (
    refusal && (
      <p class="problem" role="alert" data-testid="refusal">
        {refusalText(refusal)}
      </p>
    )
  );
}

/** A button that opens files. */
export function Upload({
  label,
  multiple,
  onFiles,
}: {
  label: string;
  multiple: boolean;
  onFiles(files: File[]): void;
}): VNode {
  return (
    <label class="button">
      {label}
      <input
        class="unseen"
        type="file"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
